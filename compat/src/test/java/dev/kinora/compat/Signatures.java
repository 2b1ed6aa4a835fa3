package dev.kinora.compat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/** Writes declarations as the facts of a {@link Listing}, in the same words on every JDK. */
final class Signatures {
  /** Said of a type that an application can extend or implement. */
  static final String EXTENSIBLE = "extensible";

  private static final Set<Modifier> BINDING =
      EnumSet.of(Modifier.PROTECTED, Modifier.ABSTRACT, Modifier.STATIC, Modifier.FINAL);

  private Signatures() {}

  static List<String> ofType(TypeElement type) {
    List<String> facts = new ArrayList<>();
    boolean isAbstractClass =
        type.getKind() == ElementKind.CLASS && type.getModifiers().contains(Modifier.ABSTRACT);
    facts.add(
        ((isAbstractClass ? "abstract " : "")
                + type.getKind().name().toLowerCase(Locale.ROOT)
                + " "
                + variables(type))
            .strip());
    if (type.getKind() == ElementKind.CLASS && !name(type.getSuperclass()).equals("Object")) {
      facts.add("is " + name(type.getSuperclass()));
    }
    type.getInterfaces().forEach(parent -> facts.add("is " + name(parent)));
    if (Collections.disjoint(type.getModifiers(), Set.of(Modifier.FINAL, Modifier.SEALED))) {
      facts.add(EXTENSIBLE);
    }
    return facts;
  }

  static String ofMember(Element member) {
    if (member.getKind() == ElementKind.ENUM_CONSTANT) {
      return member.getSimpleName().toString();
    }
    String modifiers =
        BINDING.stream()
            .filter(member.getModifiers()::contains)
            .map(modifier -> modifier + " ")
            .collect(Collectors.joining());
    if (member instanceof VariableElement field) {
      // A constant's value is compiled into its users.
      Object value = field.getConstantValue();
      return modifiers
          + name(field.asType())
          + " "
          + field.getSimpleName()
          + (value == null ? "" : " = " + value);
    }
    ExecutableElement method = (ExecutableElement) member;
    String head =
        method.getKind() == ElementKind.CONSTRUCTOR
            ? "new"
            : name(method.getReturnType()) + " " + method.getSimpleName();
    String parameters = names(method.getParameters().stream().map(Element::asType).toList(), ", ");
    return modifiers
        + variables(method)
        + head
        + "("
        + (method.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + (method.getThrownTypes().isEmpty()
            ? ")"
            : ") throws " + names(method.getThrownTypes(), ", "));
  }

  private static String variables(Parameterizable generic) {
    return generic.getTypeParameters().isEmpty()
        ? ""
        : generic.getTypeParameters().stream()
            .map(
                variable ->
                    variable.getSimpleName() + " extends " + names(variable.getBounds(), " & "))
            .collect(Collectors.joining(", ", "<", "> "));
  }

  private static String names(List<? extends TypeMirror> types, String separator) {
    return types.stream().map(Signatures::name).collect(Collectors.joining(separator));
  }

  /** A question mark follows a type that may be null. */
  private static String name(TypeMirror type) {
    boolean nullable =
        type.getAnnotationMirrors().stream()
            .anyMatch(
                mark ->
                    mark.getAnnotationType().asElement().getSimpleName().contentEquals("Nullable"));
    return plainName(type) + (nullable ? "?" : "");
  }

  private static String plainName(TypeMirror type) {
    return switch (type.getKind()) {
      case ARRAY -> name(((ArrayType) type).getComponentType()) + "[]";
      case DECLARED -> declaredName((DeclaredType) type);
      case TYPEVAR -> ((TypeVariable) type).asElement().getSimpleName().toString();
      case WILDCARD -> wildcardName((WildcardType) type);
      default -> type.getKind().name().toLowerCase(Locale.ROOT);
    };
  }

  private static String declaredName(DeclaredType type) {
    String name = ((TypeElement) type.asElement()).getQualifiedName().toString();
    return name.replaceFirst("^java\\.lang\\.(?=[A-Z])", "")
        + (type.getTypeArguments().isEmpty()
            ? ""
            : "<" + names(type.getTypeArguments(), ", ") + ">");
  }

  private static String wildcardName(WildcardType type) {
    if (type.getExtendsBound() != null) {
      return "? extends " + name(type.getExtendsBound());
    }
    return type.getSuperBound() == null ? "?" : "? super " + name(type.getSuperBound());
  }
}
