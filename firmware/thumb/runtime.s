@ What the compiled core stands on, for ARMv6-M. The image is this, then the core's functions, then
@ its objects and buffers. Compiled functions take their arguments on the stack, the first on top,
@ return in r0, keep r4 to r7, and find the image's address in r8.

image:

@ Calls the function at offset r3 with the adapter and the arguments in r0 to r2.
@ An instruction that reads pc sees its own address plus 4.
enter:
    push  {r4, lr}
    mov   r4, r8
    push  {r4}
    mov   r4, pc
    subs  r4, #10
    mov   r8, r4
    adds  r3, r3, r4
    push  {r0-r2}
    movs  r0, #:lower8_15:objects
    lsls  r0, r0, #8
    adds  r0, #:lower0_7:objects
    adds  r0, r0, r4
    adds  r0, #4                @ the adapter follows the head of the chain
    push  {r0}
    blx   r3
    add   sp, #16
    pop   {r4}
    mov   r8, r4
    pop   {r4, pc}

@ (from, end): unpacks the rest of the image from these offsets in it.
@ A byte of flags, lowest first, heads each eight items. 0 is a literal byte. 1 is a copy of earlier
@ output: 12 bits of distance less 1, then 4 of length less 3, and if those are 15 one more byte of it.
unpack:
    push  {r4-r6}
    mov   r2, pc
    subs  r2, #:lower0_7:unpack
    subs  r2, #6                @ the image
    mov   r12, r2
    adds  r0, r0, r2
    adds  r1, r1, r2
    movs  r3, #:lower8_15:packed
    lsls  r3, r3, #8
    adds  r3, #:lower0_7:packed
    adds  r2, r2, r3
unpack_flags:
    ldrb  r3, [r0, #0]
    adds  r0, #1
    adds  r3, #255
    adds  r3, #1                @ a ninth bit, which is left when the flags have gone
unpack_item:
    cmp   r0, r1
    bcs   relocate
    cmp   r3, #1
    beq   unpack_flags
    movs  r4, r0                @ a literal is a copy of one byte of the input
    movs  r5, #1
    adds  r0, #1
    lsrs  r3, r3, #1
    bcc   unpack_copy
    ldrb  r4, [r4, #0]
    ldrb  r5, [r0, #0]
    adds  r0, #1
    lsls  r4, r4, #4
    lsrs  r6, r5, #4
    adds  r4, r4, r6
    subs  r4, r2, r4
    subs  r4, #1
    lsls  r5, r5, #28
    lsrs  r5, r5, #28
    adds  r5, #3
    cmp   r5, #18
    bne   unpack_copy
    ldrb  r6, [r0, #0]
    adds  r0, #1
    adds  r5, r5, r6
unpack_copy:
    ldrb  r6, [r4, #0]
    strb  r6, [r2, #0]
    adds  r4, #1
    adds  r2, #1
    subs  r5, #1
    bne   unpack_copy
    b     unpack_item

@ Then turns the offsets that the build left in objects into addresses. Each has, in its upper half,
@ the distance to the next.
relocate:
    movs  r0, #:lower8_15:objects
    lsls  r0, r0, #8
    adds  r0, #:lower0_7:objects
    add   r0, r12
relocate_next:
    ldrh  r1, [r0, #0]
    ldrh  r2, [r0, #2]
    add   r1, r12
    str   r1, [r0, #0]
    adds  r0, r0, r2
    cmp   r2, #0
    bne   relocate_next
    pop   {r4-r6}
    bx    lr

@ Everything from here on is stored packed.
packed:

@ r0 / r1 in r0 and the remainder in r1, for r0 >= 0 and r1 > 0. This core has no divide instruction.
divide:
    movs  r2, r1
    movs  r1, r0
    movs  r0, #0
    movs  r3, #1
divide_align:
    cmp   r2, r1
    bcs   divide_step
    lsls  r2, r2, #1
    lsls  r3, r3, #1
    b     divide_align
divide_step:
    cmp   r1, r2
    bcc   divide_shift
    subs  r1, r1, r2
    adds  r0, r0, r3
divide_shift:
    lsrs  r2, r2, #1
    lsrs  r3, r3, #1
    bne   divide_step
    bx    lr
