package org.spinwatch.cli.released;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What other programs can compile and link against, as {@link Promises}. */
final class Signatures {
    private Signatures() {}

    /** Of every class in the module that holds this one. */
    static List<String> ofModule(Class<?> member) throws Exception {
        Path place = Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(place)) {
            return ofClassesIn(place);
        }
        try (FileSystem jar = FileSystems.newFileSystem(place)) {
            return ofClassesIn(jar.getPath("/"));
        }
    }

    private static List<String> ofClassesIn(Path root) throws Exception {
        List<String> facts = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.toList()) {
                String name = root.relativize(file).toString().replaceAll("[/\\\\]", ".");
                if (name.endsWith(".class") && !name.endsWith("-info.class")) {
                    String binary = name.substring(0, name.length() - ".class".length());
                    facts.addAll(of(Class.forName(binary, false, Signatures.class.getClassLoader())));
                }
            }
        }
        return facts;
    }

    static List<String> of(Class<?> type) {
        if (!isVisible(type)) {
            return List.of();
        }
        String name = shortened(type.getName());
        List<String> facts = new ArrayList<>(List.of(name));
        facts.add(name + " is " + (type.isInterface() ? "an interface" : "a class"));
        boolean open = !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Arrays.stream(type.getDeclaredConstructors()).anyMatch(Signatures::isVisible));
        if (open) {
            facts.add(name + " can be extended");
        }
        if (type.getConstructors().length > 0 && !Modifier.isAbstract(type.getModifiers())) {
            facts.add(name + " can be made");
        }
        supertypes(type).forEach(parent -> facts.add(name + " extends " + shortened(parent.getName())));
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor)) {
                facts.add(name + " " + access(constructor) + "new" + parameters(constructor) + thrown(constructor));
            }
        }
        members(type.getFields(), type.getDeclaredFields())
                .forEach(field -> facts.add(name + " " + access(field) + signature(field)));
        members(type.getMethods(), type.getDeclaredMethods()).forEach(method -> {
            boolean ofObject =
                    method.toString().matches(".*\\.(toString\\(\\)|hashCode\\(\\)|equals\\([\\w.]*Object\\))");
            if (!ofObject && method.getDeclaringClass().getName().startsWith("org.spinwatch.")) {
                facts.add(name + " " + access(method) + signature(method));
            }
            if (open && !ofObject && Modifier.isAbstract(method.getModifiers())) {
                facts.add(name + Promises.REQUIRES + method.getName() + parameters(method));
            }
        });
        return facts;
    }

    private static <T extends Member> Stream<T> members(T[] inherited, T[] declared) {
        return Stream.concat(Arrays.stream(inherited), Arrays.stream(declared))
                .filter(member -> isVisible(member) && !member.isSynthetic());
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(Stream.<Class<?>>ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .flatMap(
                        parent -> Stream.concat(Stream.of(parent), type.isEnum() ? Stream.empty() : supertypes(parent)))
                .filter(parent -> parent != Object.class && isVisible(parent));
    }

    private static boolean isVisible(Class<?> type) {
        return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(Member member) {
        return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }

    private static String access(Member member) {
        String words = Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC));
        return words.isEmpty() ? "" : words + " ";
    }

    private static String signature(Field field) {
        return field.getName() + ": " + names(field.getGenericType());
    }

    private static String signature(Method method) {
        return method.getName() + parameters(method) + ": " + names(method.getGenericReturnType()) + thrown(method);
    }

    private static String parameters(Executable code) {
        String list = names(code.getGenericParameterTypes());
        return "(" + (code.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")";
    }

    private static String thrown(Executable code) {
        return code.getExceptionTypes().length == 0 ? "" : " throws " + names(code.getGenericExceptionTypes());
    }

    private static String names(Type... types) {
        return Arrays.stream(types).map(type -> shortened(type.getTypeName())).collect(joining(", "));
    }

    private static String shortened(String names) {
        return names.replaceAll("org\\.spinwatch\\.|java\\.(lang|util)\\.(?=[A-Z])", "");
    }
}
