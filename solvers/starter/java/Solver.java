import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * A small solver to start from: it puts each period of each event at a time where it clashes least.
 *
 * <p>It reads no constraint, assigns no room or teacher, and is done long before its seconds are up.
 */
public class Solver {
  public static void main(String[] args) throws Exception {
    if (args.length != 4) {
      System.err.println("Usage: java Solver INPUT OUTPUT SECONDS SEED");
      System.exit(2);
    }
    Random random = new Random(Long.parseLong(args[3])); // A seed must reproduce its run.
    Node archive = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new File(args[0]));
    Element instance = find(archive, "HighSchoolTimetableArchive", "Instances", "Instance").get(0);
    List<Element> times = find(instance, "Times", "Time");
    Map<String, Map<Element, Integer>> busyByResource = new HashMap<>();
    StringBuilder xml = new StringBuilder("<Solution " + reference(instance) + "><Events>\n");

    for (Element event : find(instance, "Events", "Event")) {
      // An event that a solution leaves out keeps its preassigned time.
      if (!find(event, "Time").isEmpty()) continue;
      List<Map<Element, Integer>> busy = new ArrayList<>();
      for (Element resource : find(event, "Resources", "Resource")) {
        String id = resource.getAttribute("Reference");
        if (!id.isEmpty()) busy.add(busyByResource.computeIfAbsent(id, unused -> new HashMap<>()));
      }
      int duration = Integer.parseInt(find(event, "Duration").get(0).getTextContent().trim());
      for (int period = 0; period < duration; period++) {
        Collections.shuffle(times, random);
        Element best = Collections.min(times, Comparator.comparingInt(time -> clashes(busy, time)));
        for (Map<Element, Integer> counts : busy) counts.merge(best, 1, Integer::sum);
        xml.append("<Event " + reference(event) + "><Duration>1</Duration><Time " + reference(best) + "/></Event>\n");
      }
    }

    // Writing beside the output and renaming never leaves half a file.
    Path part = Files.writeString(Path.of(args[1] + ".part"), xml.append("</Events></Solution>\n"));
    Files.move(part, Path.of(args[1]), StandardCopyOption.ATOMIC_MOVE);
  }

  static int clashes(List<Map<Element, Integer>> busy, Element time) {
    int sum = 0;
    for (Map<Element, Integer> counts : busy) sum += counts.getOrDefault(time, 0);
    return sum;
  }

  /** The elements that a path of tag names leads to. */
  static List<Element> find(Node parent, String... path) {
    List<Element> found = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (!(child instanceof Element) || !child.getNodeName().equals(path[0])) continue;
      if (path.length == 1) found.add((Element) child);
      else found.addAll(find(child, Arrays.copyOfRange(path, 1, path.length)));
    }
    return found;
  }

  static String reference(Element element) {
    String id = element.getAttribute("Id").replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    return "Reference=\"" + id + "\"";
  }
}
