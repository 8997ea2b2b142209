"""A small solver to start from: it puts each period of each event at a time where it clashes least.

    python3 solver.py INPUT OUTPUT SECONDS SEED

It reads no constraint, assigns no room or teacher, and is done long before its seconds are up.
"""
import os
import random
import sys
import xml.etree.ElementTree as ET
from collections import Counter

if len(sys.argv) != 5:
    sys.exit("Usage: python3 solver.py INPUT OUTPUT SECONDS SEED")
input_path, output_path, seconds, seed = sys.argv[1:]
rng = random.Random(int(seed))  # A seed must reproduce its run.

instance = ET.parse(input_path).find("Instances/Instance")
times = [time.get("Id") for time in instance.findall("Times/Time")]
solution = ET.Element("Solution", Reference=instance.get("Id"))
pieces = ET.SubElement(solution, "Events")
busy = Counter()

for event in instance.findall("Events/Event"):
    if event.find("Time") is not None:
        continue  # An event that a solution leaves out keeps its preassigned time.
    resources = [resource.get("Reference") for resource in event.findall("Resources/Resource[@Reference]")]
    for _ in range(int(event.findtext("Duration"))):
        rng.shuffle(times)
        best = min(times, key=lambda time: sum(busy[resource, time] for resource in resources))
        busy.update((resource, best) for resource in resources)
        piece = ET.SubElement(pieces, "Event", Reference=event.get("Id"))
        ET.SubElement(piece, "Duration").text = "1"
        ET.SubElement(piece, "Time", Reference=best)

# Writing beside the output and renaming never leaves half a file.
ET.ElementTree(solution).write(output_path + ".part", encoding="utf-8")
os.replace(output_path + ".part", output_path)
