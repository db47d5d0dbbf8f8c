package org.lowtide.app.internal.report;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lowtide.config.internal.text.Json;
import org.lowtide.config.internal.text.Version;

/** Puts a template, its scripts, its style and its data into one file. */
public final class Page {
  private static final String FOLDER = "/org/lowtide/app/report/";
  private static final Pattern SLOT = Pattern.compile("\\{\\{([a-z.-]+)}}");

  private Page() {}

  /** Fills each {{name}} of the template with the resource of that name, and {{data}} with JSON. */
  public static String render(String template, Object data) {
    // With '<' escaped, no text of a user's can end the script element that holds it.
    String json = Json.line(data).replace("<", "\\u003c");
    StringBuilder page = new StringBuilder();
    Matcher slot = SLOT.matcher(Version.resource(FOLDER + template));
    while (slot.find()) {
      String name = slot.group(1);
      // As a replacement, the whole of the data would be quoted and then unquoted again.
      slot.appendReplacement(page, "");
      page.append(name.equals("data") ? json : Version.resource(FOLDER + name));
    }
    return slot.appendTail(page).toString();
  }
}
