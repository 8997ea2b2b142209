"""The solver of saves.mjs. Usage: saver.py WAY TIMES INPUT OUTPUT SECONDS SEED

It saves solution.xml at each of the CPU seconds in TIMES ("0.9,1.1", "every second" or "always"), with a different
comment each time, and prints to standard error when each save was complete by its own clock.
"""
import itertools, os, sys, time

way, times, output, seconds = sys.argv[1], sys.argv[2], sys.argv[4], int(sys.argv[5])
solution = open("solution.xml", "rb").read()
kept_open = open(output, "wb") if way == "open" else None
plans = {"always": itertools.repeat(0), "every second": (at + 0.5 for at in range(seconds))}


def save(content):
    if way == "stdout":
        sys.stdout.buffer.write(content)
        sys.stdout.flush()
    elif way == "open":
        kept_open.seek(0)
        kept_open.write(content)
        kept_open.flush()
    else:
        path = output + ".new" if way == "rename" else output
        with open(path, "wb") as file:
            file.write(content)
        os.replace(path, output)


for count, at in enumerate(plans.get(times) or map(float, times.split(","))):
    while time.process_time() < at:
        pass
    save(solution.replace(b"<Events>", b"<!--%09d--><Events>" % count, 1))
    if times != "always":
        print(time.process_time(), file=sys.stderr, flush=True)
