@ The second boot stage. The boot ROM copies it to RAM, checks its CRC and jumps to it. It sets flash up for
@ plain reads, which every flash chip knows, and starts the code there. xip.ts has the names in capitals.

    ldr   r3, ssi
    movs  r0, #0
    str   r0, [r3, #SSIENR]     @ the SSI takes settings only while it is off
    str   r0, [r3, #CTRLR1]     @ one frame for each read
    movs  r0, #CLOCK_DIVIDER
    str   r0, [r3, #BAUDR]
    ldr   r0, frame_format
    str   r0, [r3, #CTRLR0]
    ldr   r0, read_command
    movs  r1, #SPI_CTRLR0
    adds  r1, r1, r3
    str   r0, [r1, #0]
    movs  r0, #1
    str   r0, [r3, #SSIENR]

    ldr   r2, vectors
    ldr   r1, vtor
    str   r2, [r1, #0]
    ldr   r0, [r2, #0]
    msr   msp, r0
    ldr   r0, [r2, #4]
    bx    r0

    .balign 4
ssi:
    .word #SSI_BASE
frame_format:
    .word #FRAME_FORMAT
read_command:
    .word #READ_COMMAND
vectors:
    .word #VECTORS
vtor:
    .word #VTOR
