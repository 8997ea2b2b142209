# Examination timetabling, judged by its own validator. Run it with: itc run
name: Exam cup

timeLimit: 2 # CPU seconds for each run
lateSolutions: ignore
memoryLimit: 1GiB
seeds: 2

problem:
  validator:
    dir: validator # its solver.yaml gives the command, which is called with an instance and a solution
  objective: '^Cost for each student: ([\d.]+)$'
  infeasibility: '^Clashes: (\d+)$'
  invalid: '^ERROR'

instances:
  - instances/*.exam

solvers:
  - name: greedy
    dir: solvers/greedy
    command: [node, solver.mjs]
  - name: annealing
    dir: solvers/annealing
    command: [node, solver.mjs]
