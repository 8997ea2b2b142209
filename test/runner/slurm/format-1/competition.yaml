# The first release wrote results.db and results.db.slurm, with two tasks done and two held. They must never be made again.
# Paths in them have been replaced by @FOLDER@, @HARNESS@ and @NODE@.
timeLimit: 2
memoryLimit: 512MiB
seeds: [1, 2]
reference: reference.json
instances: [school.xml]
slurm:
  throttle: 1
  options: [--hold]
solvers:
  - name: a
    dir: a
    command: [sh, -c, 'echo hello; cp answer.xml "$2"; exit 3', solver]
  - builtin: greedy
