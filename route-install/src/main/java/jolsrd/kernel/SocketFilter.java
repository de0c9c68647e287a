package jolsrd.kernel;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import java.nio.ByteBuffer;
import java.util.List;

/** A classic BPF socket filter that accepts a packet only if the 32-bit word at {@code offset} passes a test. */
public record SocketFilter(int offset, Test test, int operand) {
    private static final int SO_ATTACH_FILTER = 26;
    private static final int INSTRUCTION_BYTES = 8;
    private static final int LOAD_WORD = 0x20;
    private static final int JUMP_IF_EQUAL = 0x15;
    private static final int JUMP_IF_ANY_BIT = 0x45;
    private static final int RETURN = 0x06;

    /** How the word, which is loaded big-endian, must compare with the operand. */
    public enum Test {
        DIFFERS,
        SHARES_A_BIT
    }

    private record Instruction(int operation, int skipIfTrue, int skipIfFalse, int operand) {}

    public void attachTo(int fd) throws KernelException {
        List<Instruction> instructions = List.of(
                new Instruction(LOAD_WORD, 0, 0, offset),
                test == Test.DIFFERS
                        ? new Instruction(JUMP_IF_EQUAL, 0, 1, operand)
                        : new Instruction(JUMP_IF_ANY_BIT, 1, 0, operand),
                new Instruction(RETURN, 0, 0, 0),
                new Instruction(RETURN, 0, 0, -1));
        ByteBuffer bytes = Libc.struct(instructions.size() * INSTRUCTION_BYTES);
        instructions.forEach(each -> bytes.putShort((short) each.operation)
                .put((byte) each.skipIfTrue)
                .put((byte) each.skipIfFalse)
                .putInt(each.operand));
        try (Memory code = new Memory(bytes.capacity());
                Memory program = new Memory(2L * Native.POINTER_SIZE)) {
            code.write(0, bytes.array(), 0, bytes.capacity());
            program.clear();
            program.setShort(0, (short) instructions.size());
            program.setPointer(Native.POINTER_SIZE, code);
            byte[] option = program.getByteArray(0, 2 * Native.POINTER_SIZE);
            KernelException.attempt(
                    "filter a socket",
                    () -> Libc.setsockopt(fd, Libc.SOL_SOCKET, SO_ATTACH_FILTER, option, option.length));
        }
    }
}
