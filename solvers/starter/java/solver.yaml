# How to build and start this solver. Four more arguments follow: input, output, seconds and seed.
# Try it as the organizers will, with: itc check
build: [javac, Solver.java]
command: [java, Solver]
