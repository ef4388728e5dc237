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

@ Turns the offsets that the build left in objects into addresses. Each holds, in its upper half,
@ how far the next one is. 
relocate:
    ldr   r0, [sp, #0]
    subs  r0, #4
relocate_next:
    ldrh  r1, [r0, #0]
    ldrh  r2, [r0, #2]
    add   r1, r8
    str   r1, [r0, #0]
    adds  r0, r0, r2
    cmp   r2, #0
    bne   relocate_next
    bx    lr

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
