# How to start this solver. Four more arguments follow: input, output, seconds and seed.
# Try it as the organizers will, with: itc check
command: [python3, solver.py]
env: { PYTHONPATH: packages } # filled by: python3 -m pip install --target packages NAME
