package dev.fourfold.spark;

import dev.fourfold.estimator.DeclinedException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.SparkContext;
import org.jspecify.annotations.Nullable;

/**
 * An object on its way between machines. It is serialized here, not by Spark, which could not find a plugin's classes
 * on the driver and might be set to use Kryo. It is also a snapshot, so later changes to a captured array are
 * not seen by a task that runs again.
 *
 * @param <T> what it holds
 */
final class Serialized<T extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] bytes;

    /** Known only where it was made. */
    private final transient @Nullable Set<ClassLoader> loaders;

    private Serialized(byte[] bytes, Set<ClassLoader> loaders) {
        this.bytes = bytes;
        this.loaders = loaders;
    }

    /** Wraps an object, and sends the executors the jars of any plugin whose classes it uses. */
    static <T extends Serializable> Serialized<T> of(T content, SparkContext context) {
        Set<ClassLoader> loaders = new LinkedHashSet<>();
        Serialized<T> sent = new Serialized<>(write(content, loaders), loaders);
        for (ClassLoader own = Serialized.class.getClassLoader(); own != null; own = own.getParent()) {
            loaders.remove(own);
        }
        for (ClassLoader loader : loaders) {
            // A subclass belongs to a shell or to Spark, which see to their own jars.
            if (loader.getClass() == URLClassLoader.class) {
                Arrays.stream(((URLClassLoader) loader).getURLs())
                        .map(URL::toString)
                        .filter(url -> !url.endsWith("/"))
                        .forEach(context::addJar);
            }
        }
        return sent;
    }

    @SuppressWarnings("unchecked") // The bytes were written from a T.
    T open() {
        return (T) read(bytes);
    }

    /** Reads what the content gave on an executor, with the classes that the content uses. */
    Object read(byte[] serialized) {
        List<ClassLoader> candidates = new ArrayList<>(loaders == null ? Set.of() : loaders);
        Optional.ofNullable(Thread.currentThread().getContextClassLoader()).ifPresent(candidates::add);
        return read(serialized, candidates);
    }

    /** Reads an object whose classes are Fourfold's own, or are known to one of these loaders. */
    static Object read(byte[] serialized, List<ClassLoader> loaders) {
        try (ObjectInputStream in = new Input(serialized, loaders)) {
            return in.readObject();
        } catch (ClassNotFoundException e) {
            throw new DeclinedException(
                    "It cannot run on Spark, because the executors lack the class " + e.getMessage() + ".");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] write(Serializable content) {
        return write(content, new HashSet<>());
    }

    private static byte[] write(Serializable content, Set<ClassLoader> loaders) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes) {
            @Override
            protected void annotateClass(Class<?> type) {
                Optional.ofNullable(type.getClassLoader()).ifPresent(loaders::add);
            }
        }) {
            out.writeObject(content);
        } catch (NotSerializableException e) {
            throw new DeclinedException("It cannot run on Spark, because " + e.getMessage() + " is not serializable.");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static final class Input extends ObjectInputStream {
        private final List<ClassLoader> loaders;

        Input(byte[] bytes, List<ClassLoader> loaders) throws IOException {
            super(new ByteArrayInputStream(bytes));
            this.loaders = loaders;
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
            for (ClassLoader loader : loaders) {
                try {
                    return Class.forName(type.getName(), false, loader);
                } catch (ClassNotFoundException e) {
                    // Another loader may have it.
                }
            }
            return super.resolveClass(type);
        }
    }
}
