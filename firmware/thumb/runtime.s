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
    movs  r3, #:lower0_7:unpack
    subs  r2, r2, r3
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
    bcs   link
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

@ Then makes a bl of each call, which is packed as 0xF000 and the offset of its target. No other
@ instruction starts with four ones.
link:
    movs  r0, #:lower8_15:objects
    lsls  r0, r0, #8
    adds  r0, #:lower0_7:objects
    add   r0, r12
    movs  r1, #:lower8_15:packed
    lsls  r1, r1, #8
    adds  r1, #:lower0_7:packed
    add   r1, r12
    movs  r4, #0xf8
    lsls  r4, r4, #8
link_next:
    ldrh  r3, [r1, #0]
    lsrs  r2, r3, #12
    cmp   r2, #15
    bne   link_on
    ldrh  r2, [r1, #2]
    add   r2, r12
    subs  r2, r2, r1
    subs  r2, #4                @ the distance: bits 22 to 12 go first, then 11 to 1
    lsls  r5, r2, #9
    lsrs  r5, r5, #21
    adds  r3, r3, r5
    strh  r3, [r1, #0]
    lsls  r2, r2, #20
    lsrs  r2, r2, #21
    adds  r2, r2, r4
    adds  r1, #2
    strh  r2, [r1, #0]
link_on:
    adds  r1, #2
    cmp   r1, r0
    bcc   link_next

@ Then turns the offsets that the build left in objects into addresses. Each has, in its upper half,
@ the distance to the next.
relocate:
    ldrh  r1, [r0, #0]
    ldrh  r2, [r0, #2]
    add   r1, r12
    str   r1, [r0, #0]
    adds  r0, r0, r2
    cmp   r2, #0
    bne   relocate
    pop   {r4-r6}
    bx    lr

@ Everything from here on is stored packed.
packed:

@ r0 / r1 in r0 and the remainder in r1, both with the sign of r0. This core has no divide
@ instruction. A divisor below 1 gives 0 and r0, so that no operands make it run for ever.
divide:
    cmp   r0, #0
    bge   divide_positive
    push  {lr}
    negs  r0, r0
    bl    divide_positive
    negs  r0, r0
    negs  r1, r1
    pop   {pc}
divide_positive:
    movs  r2, r1
    movs  r1, r0
    movs  r0, #0
    cmp   r2, #0
    ble   divide_done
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
divide_done:
    bx    lr
