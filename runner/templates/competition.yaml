# Paths are relative to this file. Run it with: itc run
name: Sample cup

timeLimit: 2 # CPU seconds for each run; ITC2011 gave 1000
memoryLimit: 1GiB # the default is 4GiB
seeds: 2 # a count, drawn once and then stored, or a list

# To scale the time limit to each machine, run "itc benchmark --save reference.json" and add:
# reference: reference.json

instances:
  - instances/*.xml

solvers:
  - builtin: anneal
  - builtin: late-acceptance
    contributed: [SampleSmall] # its results on its own instances are left out of the ranking
  - builtin: greedy
  - builtin: random

  # A submission is called with four more arguments: input, output, seconds and seed.
  # - name: team-a
  #   dir: submissions/team-a
  #   command: [java, -jar, solver.jar]
