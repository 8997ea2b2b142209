# The same problem, with solutions that teams hand in: a file for each instance, named after it. To try it:
#   node solvers/greedy/solver.mjs instances/arts.exam arts.sol 1 1
#   itc submit arts.sol handed-in.yaml --team team-a
#   itc leaderboard handed-in.yaml
name: Exam cup, open round
round: 3
database: handed-in.db

problem:
  validator:
    dir: validator # its solver.yaml gives the command, which is called with an instance and a solution
  objective: '^Cost for each student: ([\d.]+)$'
  infeasibility: '^Clashes: (\d+)$'
  invalid: '^ERROR'

instances:
  - instances/*.exam

solvers:
  - name: team-a
  - name: team-b
