# results.db and seal.json were written by release 0.2.0, which then made anneal's run pending again.
# They must never be made again.
timeLimit: 1
seeds: 1
instances: [school.xml]
solvers:
  - builtin: anneal
  - builtin: late-acceptance
  - builtin: greedy
  - builtin: random
