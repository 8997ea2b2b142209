/* global document, requestAnimationFrame, ResizeObserver */
// A table that fits the page's width needs no scroll bar of its own: its header can stick to the window instead.
'use strict';
for (const scroller of document.querySelectorAll('.scroller')) {
  const update = () =>
    scroller.classList.toggle('fits', scroller.firstElementChild.offsetWidth <= scroller.offsetWidth);
  update();
  // In the next frame, since an observer must not resize what it observes.
  new ResizeObserver(() => requestAnimationFrame(update)).observe(scroller);
}
