package jolsrd.daemon.web;

import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Json;
import jolsrd.daemon.report.Report;

/** A response body. It is kept compressed, because many clients share it and a stalled client keeps it in memory. */
public final class Content {
    private static final int CHUNK_BYTES = 8192;

    private final String type;
    private final byte[] gzipped;

    private Content(String type, byte[] gzipped) {
        this.type = type;
        this.gzipped = gzipped;
    }

    public static Content of(String type, Report text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Writer out =
                new BufferedWriter(new OutputStreamWriter(new GZIPOutputStream(bytes), StandardCharsets.UTF_8))) {
            text.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Content(type + "; charset=utf-8", bytes.toByteArray());
    }

    public static Content json(Fields fields) {
        return of("application/json", out -> Json.write(fields, out));
    }

    String type() {
        return type;
    }

    int size() {
        return gzipped.length;
    }

    /** Returns the size before compression, which gzip records in its last four bytes. */
    public int uncompressedSize() {
        return ByteBuffer.wrap(gzipped).order(ByteOrder.LITTLE_ENDIAN).getInt(gzipped.length - Integer.BYTES);
    }

    public InputStream open(boolean compressed) throws IOException {
        InputStream in = new ByteArrayInputStream(gzipped);
        return compressed
                ? in
                : new GZIPInputStream(in) {
                    /** GZIPInputStream would return 1, which would make Netty send a chunk for every byte or two. */
                    @Override
                    public int available() throws IOException {
                        return super.available() * CHUNK_BYTES;
                    }
                };
    }
}
