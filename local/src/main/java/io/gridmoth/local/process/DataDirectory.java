package io.gridmoth.local.process;

import io.gridmoth.model.InvalidInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.stream.Stream;

/** The directory that holds one system's data and logs, locked for as long as that system runs. */
public final class DataDirectory implements AutoCloseable {
    private static final String FORMAT = "1";

    private final Path root;
    private final FileChannel lock;

    private DataDirectory(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    /** Creates the directory if need be, locks it, and stops the processes that an earlier run left behind. */
    public static DataDirectory open(Path path) throws IOException {
        DataDirectory data = lock(path.toAbsolutePath().normalize());
        try {
            data.checkFormat();
            OrphanProcesses.stop(data.directory("run"));
            return data;
        } catch (IOException | RuntimeException failure) {
            data.close();
            throw failure;
        }
    }

    public Path root() {
        return root;
    }

    /** A subdirectory that only its owner may enter, created if need be. */
    public Path directory(String name) throws IOException {
        return Files.createDirectories(
                root.resolve(name), PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }

    public static void deleteTree(Path top) throws IOException {
        if (Files.exists(top)) {
            try (Stream<Path> tree = Files.walk(top)) {
                for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static DataDirectory lock(Path root) throws IOException {
        if (root.toString().contains(",")) {
            throw refusal(root + " has a comma in its path, which Kafka cannot use. Choose another directory.");
        }
        FileChannel channel;
        try {
            if (!Files.isDirectory(root)) {
                Files.createDirectories(root);
            }
            channel = FileChannel.open(
                    root.resolve("gridmoth.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (FileSystemException failure) {
            throw refusal(root + " is not a directory that you may write to.");
        }
        if (!acquire(channel)) {
            channel.close();
            throw refusal(root + " is in use by another Gridmoth. Stop that one, or give this one its own directory.");
        }
        return new DataDirectory(root, channel);
    }

    private static boolean acquire(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    private void checkFormat() throws IOException {
        Path file = root.resolve("gridmoth.format");
        String format = Files.exists(file) ? Files.readString(file).strip() : "";
        if (format.isEmpty()) {
            Files.writeString(file, FORMAT + "\n");
        } else if (!format.equals(FORMAT)) {
            throw refusal(
                    root + " has format " + format + ", from a later Gridmoth. This one reads format " + FORMAT + ".");
        }
    }

    private static InvalidInputException refusal(String message) {
        return new InvalidInputException("--data", message);
    }
}
