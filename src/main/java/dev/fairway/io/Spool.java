package dev.fairway.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what has been read from a stream, so that it can be read again: the start in memory, and the rest in a
 * temporary file. If that file cannot be written, only a second pass over that part fails.
 */
final class Spool implements Closeable {
    private static final int IN_MEMORY = 4 << 20;

    private final InputStream in;
    private final boolean owned;
    private byte[] head = new byte[0];
    private long length;
    private boolean ended;
    private @Nullable SeekableByteChannel tail;
    private @Nullable IOException lost;

    Spool(InputStream in, boolean owned) {
        this.in = in;
        this.owned = owned;
    }

    InputStream fromStart() {
        return new BlockStream() {
            private long position;

            @Override
            public int read(byte[] into, int offset, int wanted) throws IOException {
                int count = position < length ? replay(position, into, offset, wanted) : advance(into, offset, wanted);
                position += Math.max(count, 0);
                return count;
            }
        };
    }

    @Override
    public void close() throws IOException {
        try {
            if (tail != null) {
                tail.close();
            }
        } finally {
            if (owned) {
                in.close();
            }
        }
    }

    private int replay(long position, byte[] into, int offset, int wanted) throws IOException {
        if (position < IN_MEMORY) {
            int count = (int) Math.min(wanted, Math.min(length, IN_MEMORY) - position);
            System.arraycopy(head, (int) position, into, offset, count);
            return count;
        }
        if (lost != null || tail == null) {
            throw new IOException("a second pass is needed, and the temporary folder could not hold a copy", lost);
        }
        return tail.position(position - IN_MEMORY).read(ByteBuffer.wrap(into, offset, wanted));
    }

    private int advance(byte[] into, int offset, int wanted) throws IOException {
        boolean inMemory = length < IN_MEMORY;
        int count = ended ? -1 : in.read(into, offset, inMemory ? (int) Math.min(wanted, IN_MEMORY - length) : wanted);
        if (count < 0) {
            ended = true;
            return count;
        }
        if (inMemory) {
            if (length + count > head.length) {
                head = Arrays.copyOf(head, (int) Math.min(IN_MEMORY, 2 * (length + count)));
            }
            System.arraycopy(into, offset, head, (int) length, count);
        } else if (lost == null) {
            keep(ByteBuffer.wrap(into, offset, count));
        }
        length += count;
        return count;
    }

    private void keep(ByteBuffer bytes) {
        try {
            if (tail == null) {
                tail = Files.newByteChannel(
                        Files.createTempFile("fairway", ".spool"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            tail.position(length - IN_MEMORY);
            while (bytes.hasRemaining()) {
                tail.write(bytes);
            }
        } catch (IOException e) {
            lost = e;
        }
    }
}
