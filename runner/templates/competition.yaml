# Paths are relative to this file. Run it with: itc run
name: Sample cup

timeLimit: 2 # CPU seconds for each run; ITC2011 gave 1000
lateSolutions: ignore # a solution saved after the time limit does not count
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

  # A submission is a folder, a zip or a tarball. Its own solver.yaml says how to build and start it.
  # - name: team-a
  #   dir: submissions/team-a.zip

  # Or say it here. The command is called with four more arguments: input, output, seconds and seed.
  # - name: team-b
  #   dir: submissions/team-b
  #   command: [java, -jar, solver.jar]
