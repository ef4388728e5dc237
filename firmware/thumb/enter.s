@ The start of every compiled image, for ARMv6-M. The image is this, the rest of the runtime, the functions,
@ and then the objects and buffers. Compiled functions take four arguments in r0 to r3 and the rest on
@ the stack, return in r0, keep r4 to r7, and find the image's address in r8.

image:

@ Calls the function at offset r3 with the core and the arguments in r0 to r2.
@ An instruction that reads pc sees its own address plus 4.
enter:
    push  {r4, lr}
    mov   r4, r8
    push  {r4}
    mov   r4, pc
    subs  r4, #10
    lsrs  r4, r4, #1            @ in an interrupt, rp2040js leaves the vector's lowest bit in pc
    lsls  r4, r4, #1
    mov   r8, r4
    adds  r3, r3, r4
    mov   r12, r3
    movs  r3, r2
    movs  r2, r1
    movs  r1, r0
    movs  r0, #:lower8_15:objects
    lsls  r0, r0, #8
    adds  r0, #:lower0_7:objects
    adds  r0, r0, r4
    adds  r0, #4                @ the core follows the head of the chain
    blx   r12
    pop   {r4}
    mov   r8, r4
    pop   {r4, pc}
