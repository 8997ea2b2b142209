# results.db and seal.json were written by release 0.2.0. They must never be made again.
# It took set.zip as one instance, misread a name in windows.zip, and did not restore a sparse file in sparse.tar.gz.
timeLimit: 1
seeds: 1
lateSolutions: ignore
problem:
  validator: { dir: validator, command: [sh, check.sh] }
  objective: '^Cost (\d+)$'
instances: [small.txt, set.zip]
solvers:
  - name: late
    command: [sh, -c, 'echo 30 > "$2"; trap ''echo 10 > "$2"; exit 0'' TERM; while :; do :; done', late]
  - { name: windows, dir: windows.zip }
  - { name: sparse, dir: sparse.tar.gz }
