package dev.fairway.jni;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Where the libraries may be kept. Code is loaded from there, so no other user may be able to change what it holds. */
final class CacheFolder {
    static final String PROPERTY = "fairway.native.cache";
    static final String REMEDY = "; name another folder with -D" + PROPERTY + "=FOLDER";

    private static final int ROOT = 0;
    private static final int GROUP_WRITES = 0020;
    private static final int OTHERS_WRITE = 0002;
    private static final int STICKY = 01000;

    private final int user;
    private final int group;

    CacheFolder() throws IOException {
        Path self = Path.of("/proc/self");
        if (!Files.exists(self)) {
            throw new IOException("the owner of the cache folder cannot be checked without /proc");
        }
        Map<String, Object> process = Files.readAttributes(self, "unix:uid,gid");
        user = number(process, "uid");
        group = number(process, "gid");
    }

    /** The folders to try: the one the property names, or else the user's cache and then the temporary folder. */
    List<String> candidates() {
        String named = System.getProperty(PROPERTY, "");
        if (!named.isEmpty()) {
            return List.of(named);
        }
        List<String> folders = new ArrayList<>();
        String cache = System.getenv("XDG_CACHE_HOME");
        String home = System.getProperty("user.home", "");
        if (cache != null && cache.startsWith("/")) {
            folders.add(cache + "/fairway");
        } else if (home.startsWith("/")) {
            folders.add(home + "/.cache/fairway");
        }
        folders.add(System.getProperty("java.io.tmpdir") + "/fairway-" + Integer.toUnsignedString(user));
        return folders;
    }

    /** Makes the folder if need be, checks it and all above it, and returns its path without symbolic links. */
    Path prepare(String candidate, String name) throws IOException {
        Path folder;
        try {
            folder = Path.of(candidate, name);
        } catch (InvalidPathException e) {
            throw new IOException(e.getReason(), e);
        }
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        }
        folder = folder.toRealPath();
        requireTrusted(folder, false);
        for (Path above = folder.getParent(); above != null; above = above.getParent()) {
            requireTrusted(above, true);
        }
        return folder;
    }

    /** Whether a file is there in full, and is ours alone to change. */
    boolean holds(Path file, long size) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        Map<String, Object> attributes = attributes(file);
        return Files.size(file) == size && hasTrustedOwner(attributes) && !othersCanWrite(attributes);
    }

    static String describe(IOException e) {
        if (e instanceof AccessDeniedException denied) {
            return "no permission to write " + denied.getFile();
        }
        boolean bare = e instanceof FileSystemException failure && failure.getReason() == null;
        return bare ? e.getMessage() + " is not a writable folder" : String.valueOf(e.getMessage());
    }

    /** Others may add to a sticky folder such as /tmp, but cannot replace what we have in it. */
    private void requireTrusted(Path folder, boolean stickyWillDo) throws IOException {
        Map<String, Object> attributes = attributes(folder);
        if (!hasTrustedOwner(attributes)) {
            throw new IOException(folder + " belongs to another user");
        }
        if (othersCanWrite(attributes) && !(stickyWillDo && (number(attributes, "mode") & STICKY) != 0)) {
            throw new IOException("other users can write to " + folder);
        }
    }

    private boolean hasTrustedOwner(Map<String, Object> attributes) {
        int owner = number(attributes, "uid");
        return owner == user || owner == ROOT;
    }

    /** A group with the user's own number is taken to be the user's private one. */
    private boolean othersCanWrite(Map<String, Object> attributes) {
        int mode = number(attributes, "mode");
        boolean privateGroup = group == user && number(attributes, "gid") == group;
        return (mode & OTHERS_WRITE) != 0 || ((mode & GROUP_WRITES) != 0 && !privateGroup);
    }

    private static Map<String, Object> attributes(Path path) throws IOException {
        return Files.readAttributes(path, "unix:uid,gid,mode", LinkOption.NOFOLLOW_LINKS);
    }

    private static int number(Map<String, Object> attributes, String name) {
        return (Integer) Objects.requireNonNull(attributes.get(name));
    }
}
