// A small solver to start from: it puts each period of each event at a time where it clashes least.
//
//   ./solver INPUT OUTPUT SECONDS SEED
//
// It reads no constraint, assigns no room or teacher, and is done long before its seconds are up. It scans only the
// tags that it needs: to read more, put an XML library such as pugixml in this folder.
#include <algorithm>
#include <cstdio>
#include <fstream>
#include <iostream>
#include <map>
#include <random>
#include <string>
#include <vector>

using std::string;
using std::vector;

// Ids are kept as the file spells them, with their quotes, so they can be written back as they are.
struct Event {
  string id;
  int duration = 0;
  bool preassigned = false;
  vector<string> resources;
};

struct Instance {
  string id;
  vector<string> times;
  vector<Event> events;
};

string attribute(const string& tag, const string& name) {
  size_t at = tag.find(name);
  if (at == string::npos) return "";
  size_t open = tag.find_first_of("\"'", at);
  return tag.substr(open, tag.find(tag[open], open + 1) - open + 1);
}

size_t endOfTag(const string& xml, size_t at) {
  if (xml.compare(at, 4, "<!--") == 0) return xml.find("-->", at) + 2;
  if (xml.compare(at, 9, "<![CDATA[") == 0) return xml.find("]]>", at) + 2;
  while (xml[at = xml.find_first_of("\"'>", at + 1)] != '>') at = xml.find(xml[at], at + 1);
  return at;
}

Instance readInstance(const char* file) {
  string xml, path;
  std::getline(std::ifstream(file), xml, '\0');
  const string root = "/HighSchoolTimetableArchive/Instances/Instance", event = root + "/Events/Event";
  Instance instance;
  for (size_t start = xml.find('<'), end; start != string::npos; start = xml.find('<', end)) {
    end = endOfTag(xml, start);
    string tag = xml.substr(start + 1, end - start - 1);
    if (tag[0] == '!' || tag[0] == '?') continue;
    if (tag[0] != '/') {
      path += "/" + tag.substr(0, tag.find_first_of(" \t\r\n/"));
      if (path == root) instance.id = attribute(tag, "Id");
      if (path == root + "/Times/Time") instance.times.push_back(attribute(tag, "Id"));
      if (path == event) instance.events.emplace_back().id = attribute(tag, "Id");
      if (path == event + "/Duration") instance.events.back().duration = std::stoi(xml.substr(end + 1, 80));
      if (path == event + "/Time") instance.events.back().preassigned = true;
      if (path == event + "/Resources/Resource" && !attribute(tag, "Reference").empty())
        instance.events.back().resources.push_back(attribute(tag, "Reference"));
    }
    if (tag[0] == '/' || tag.back() == '/') path.erase(path.rfind('/'));
  }
  return instance;
}

int main(int argc, char** argv) {
  if (argc != 5) {
    std::cerr << "Usage: solver INPUT OUTPUT SECONDS SEED\n";
    return 2;
  }
  std::mt19937_64 random(std::stoull(argv[4]));  // A seed must reproduce its run.
  Instance instance = readInstance(argv[1]);
  vector<string>& times = instance.times;
  std::map<string, std::map<string, int>> busy;

  // Writing beside the output and renaming never leaves half a file.
  string part = string(argv[2]) + ".part";
  std::ofstream out(part);
  out << "<Solution Reference=" << instance.id << "><Events>\n";
  for (const Event& event : instance.events) {
    if (event.preassigned) continue;  // An event that a solution leaves out keeps its preassigned time.
    auto clashes = [&](const string& time) {
      int sum = 0;
      for (const string& resource : event.resources) sum += busy[resource][time];
      return sum;
    };
    for (int period = 0; period < event.duration; period++) {
      std::shuffle(times.begin(), times.end(), random);
      string best = *std::min_element(times.begin(), times.end(), [&](auto& a, auto& b) { return clashes(a) < clashes(b); });
      for (const string& resource : event.resources) busy[resource][best]++;
      out << "<Event Reference=" << event.id << "><Duration>1</Duration><Time Reference=" << best << "/></Event>\n";
    }
  }
  out << "</Events></Solution>\n";
  out.close();
  return std::rename(part.c_str(), argv[2]) == 0 ? 0 : 1;
}
