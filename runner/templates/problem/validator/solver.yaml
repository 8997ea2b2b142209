command: [node, validate.mjs]
