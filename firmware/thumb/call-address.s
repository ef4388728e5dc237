@ callAddress(address, a, b, c, d): calls code outside the image, such as the boot ROM's. ARM's calling
@ standard lets that code expect a stack that is aligned to 8 bytes.
call_address:
    push  {r4, r5, lr}
    mov   r12, r0
    movs  r0, r1
    movs  r1, r2
    movs  r2, r3
    ldr   r3, [sp, #12]
    mov   r4, sp
    lsrs  r5, r4, #3
    lsls  r5, r5, #3
    mov   sp, r5
    blx   r12
    mov   sp, r4
    pop   {r4, r5, pc}
