# How to build and start this solver. Four more arguments follow: input, output, seconds and seed.
# Try it as the organizers will, with: itc check
build: [make, -B] # -B compiles afresh, even if a program from your own machine is in the folder
command: [./solver]
