# How to start this solver. Four more arguments follow: input, output, seconds and seed.
# Try it as the organizers will, with: itc check
command: [node, solver.mjs]
