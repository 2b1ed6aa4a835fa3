package dev.kinora.compat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * What some source files show to other packages, as the compiler reads them. Javadoc that is
 * malformed, or has a broken link, fails the reading.
 */
final class ExportedApi {
  private static final Pattern EXPORT = Pattern.compile("(?m)^\\s*exports ([\\w.]+);");

  final Listing listing = new Listing();

  /** The declarations that have no Javadoc and inherit none. */
  final List<String> undocumented = new ArrayList<>();

  private final Elements elements;
  private final Trees trees;

  private ExportedApi(JavacTask task) {
    elements = task.getElements();
    trees = Trees.instance(task);
  }

  /** Returns the sources of the packages that a module of the checkout exports to everyone. */
  static List<Path> sourcesOf(Path module) throws IOException {
    Path root = module.resolve("src/main/java");
    Path descriptor = root.resolve("module-info.java");
    List<Path> sources = new ArrayList<>();
    Matcher export = EXPORT.matcher(Files.exists(descriptor) ? Files.readString(descriptor) : "");
    while (export.find()) {
      try (Stream<Path> files = Files.list(root.resolve(export.group(1).replace('.', '/')))) {
        files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
      }
    }
    return sources;
  }

  static ExportedApi read(List<Path> sources) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> messages = new DiagnosticCollector<>();
    List<String> options =
        List.of(
            "-proc:none",
            "-Xdoclint:all/protected",
            "-Xdoclint:-missing",
            "-cp",
            System.getProperty("java.class.path"));
    try (StandardJavaFileManager files = compiler.getStandardFileManager(messages, null, UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null, files, messages, options, null, files.getJavaFileObjectsFromPaths(sources));
      ExportedApi api = new ExportedApi(task);
      ElementFilter.typesIn(task.analyze()).forEach(api::add);
      assertThat(messages.getDiagnostics())
          .noneMatch(message -> message.getKind() == Diagnostic.Kind.ERROR);
      return api;
    }
  }

  private void add(TypeElement type) {
    if (!isVisible(type)) {
      return;
    }
    String subject = type.getQualifiedName().toString();
    Signatures.ofType(type).forEach(fact -> listing.add(subject, fact));
    if (elements.getDocComment(type) == null) {
      undocumented.add(subject);
    }
    for (Element member : type.getEnclosedElements()) {
      if (member instanceof TypeElement nested) {
        add(nested);
      } else if (isVisible(member) && !comesWithItsKindOfType(member)) {
        listing.add(subject, Signatures.ofMember(member));
        if (!isDocumented(member)) {
          undocumented.add(subject + ": " + Signatures.ofMember(member));
        }
      }
    }
  }

  private static boolean isVisible(Element element) {
    return element.getKind() != ElementKind.RECORD_COMPONENT
        && !Collections.disjoint(
            element.getModifiers(), Set.of(Modifier.PUBLIC, Modifier.PROTECTED));
  }

  private static boolean comesWithItsKindOfType(Element member) {
    String name = member.getSimpleName().toString();
    return switch (member.getEnclosingElement().getKind()) {
      case ENUM -> Set.of("values", "valueOf").contains(name);
      case RECORD -> Set.of("equals", "hashCode", "toString").contains(name);
      default -> false;
    };
  }

  private boolean isDocumented(Element member) {
    boolean isOfRecordHeader =
        member.getEnclosingElement().getKind() == ElementKind.RECORD
            && (trees.getTree(member) == null || isCanonical(member));
    return isOfRecordHeader
        || elements.getDocComment(member) != null
        || member.getAnnotation(Override.class) != null
        || isOfProperty(member);
  }

  private static boolean isCanonical(Element member) {
    List<? extends Element> components =
        ((TypeElement) member.getEnclosingElement()).getRecordComponents();
    return member.getKind() == ElementKind.CONSTRUCTOR
        && namesOf(((ExecutableElement) member).getParameters()).equals(namesOf(components));
  }

  /** Javadoc gives the accessors of a JavaFX property the property's own comment. */
  private static boolean isOfProperty(Element member) {
    String property =
        member.getSimpleName().toString().replaceFirst("^(get|set|is)", "") + "Property";
    return namesOf(member.getEnclosingElement().getEnclosedElements()).stream()
        .anyMatch(property::equalsIgnoreCase);
  }

  private static List<String> namesOf(List<? extends Element> declarations) {
    return declarations.stream().map(each -> each.getSimpleName().toString()).toList();
  }
}
