# results.db was written by the first release. It must never be made again.
timeLimit: 5
seeds: 2
instances: [school.xml]
solvers:
  - { name: a, dir: a, command: [sh, -c, 'echo hello; cp answer.xml "$2"', a] }
  - { name: b, command: ['false'] }
