/* global document, window */
'use strict';

/** Children may be nested in arrays, and those that are false are left out. Strings become text, never markup. */
window.element = (tag, properties, ...children) => {
  const node = Object.assign(document.createElement(tag), properties);
  for (const child of children.flat(Infinity)) if (child) node.append(child);
  return node;
};
