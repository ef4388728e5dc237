@ r0 / r1 in r0, rounded towards 0, and the remainder in r1, with the sign of r0. This core has no
@ divide instruction. A divisor of 0 gives 0 for both, as `| 0` does on Espruino.
divide:
    cmp   r1, #0
    bgt   divide_by_positive
    beq   divide_by_zero
    push  {lr}
    negs  r1, r1
    bl    divide_by_positive
    negs  r0, r0
    pop   {pc}
divide_by_zero:
    movs  r0, #0
    bx    lr
divide_by_positive:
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
    sbcs  r1, r2                @ carry is set, so nothing is borrowed
    adds  r0, r0, r3
divide_shift:
    lsrs  r2, r2, #1
    lsrs  r3, r3, #1
    bne   divide_step
    bx    lr
