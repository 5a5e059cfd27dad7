package io.twopoint.web.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.twopoint.web.reply.SolutionReply;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** NumPy's .npy, version 1.0: little-endian float64 of shape (points, columns), row by row. */
public final class NpyFormat {
    public static final String TYPE = "application/octet-stream";

    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};

    /** The format wants the data to start at a multiple of 64 bytes; this is room for any shape. */
    private static final int HEADER_BYTES = 128;

    private static final int BLOCK = 8192;

    private static final VarHandle DOUBLES =
            MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);

    private NpyFormat() {}

    public static void write(SolutionReply solution, HttpServletResponse response) throws IOException {
        Sheet sheet = Sheet.of(solution);
        int rows = sheet.rows();
        int width = sheet.columns().size();
        int rowBytes = width * Double.BYTES;
        sheet.describe(response, TYPE, "solution.npy");
        response.setContentLengthLong(HEADER_BYTES + (long) rows * rowBytes);
        OutputStream out = response.getOutputStream();
        out.write(header(rows, width));
        int step = BLOCK / ((width + 3) / 4); // A wide system must not make the buffer large.
        double[] block = new double[Math.min(step, rows)];
        byte[] bytes = new byte[block.length * rowBytes];
        for (int from = 0; from < rows; from += step) {
            int count = Math.min(step, rows - from);
            for (int c = 0; c < width; c++) {
                sheet.columns().get(c).read(from, count, block);
                scatter(block, count, bytes, c * Double.BYTES, rowBytes);
            }
            out.write(bytes, 0, count * rowBytes);
        }
    }

    private static void scatter(double[] values, int count, byte[] bytes, int offset, int stride) {
        for (int i = 0; i < count; i++) {
            DOUBLES.set(bytes, offset + i * stride, values[i]);
        }
    }

    private static byte[] header(int rows, int width) {
        int room = HEADER_BYTES - MAGIC.length - Short.BYTES;
        String fields = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + rows + ", " + width + "), }";
        String padded = fields + " ".repeat(room - fields.length() - 1) + '\n';
        return ByteBuffer.allocate(HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .putShort((short) room)
                .put(padded.getBytes(US_ASCII))
                .array();
    }
}
