@ The routines of shared/bytes/routines.ts for ARMv6-M, with the same arguments in r0 to r3.
@ A buffer is a handle: its offset from `memory` in the low half, its size in the high half.
@ A span is from << 12 | count.

memory:

@ Turns the handles in r0 and r1 into addresses, leaving `memory` in r7.
@ An instruction that reads pc sees its own address plus 4.
addresses:
    mov   r7, pc
    subs  r7, #4
    uxth  r0, r0
    adds  r0, r0, r7
    uxth  r1, r1
    adds  r1, r1, r7
    bx    lr

@ The same for a handle in r0 and an offset in r1, which is left as an address in r1.
address_and_offset:
    push  {lr}
    bl    addresses
    subs  r1, r1, r7
    adds  r1, r1, r0
    pop   {pc}

@ From a handle in r2 and a span in r3 to the address of the span's first byte and its count.
source_span:
    uxth  r2, r2
    adds  r2, r2, r7
    lsrs  r4, r3, #12
    adds  r2, r2, r4
    lsls  r3, r3, #20
    lsrs  r3, r3, #20
    bx    lr

@ From a span in r2 to its first index in r2 and its end in r4.
span_bounds:
    lsls  r4, r2, #20
    lsrs  r4, r4, #20
    lsrs  r2, r2, #12
    adds  r4, r4, r2
    bx    lr

@ (out, at, packed, count) -> new offset or error
putPacked:
    push  {r4-r7, lr}
    movs  r5, r1
    bmi   put_done              @ an error is passed on
    adds  r5, r1, r3
    lsrs  r4, r0, #16
    cmp   r5, r4
    bgt   put_no_room
    bl    address_and_offset
put_next:
    subs  r3, #1
    bmi   put_done
    strb  r2, [r1, #0]
    lsrs  r2, r2, #8
    adds  r1, #1
    b     put_next
put_no_room:
    movs  r5, #0
    subs  r5, #1
put_done:
    movs  r0, r5
    pop   {r4-r7, pc}

@ (bytes, from, end, value)
fillBytes:
    push  {r4-r7, lr}
    subs  r2, r2, r1
    bl    address_and_offset
fill_next:
    subs  r2, #1
    bmi   fill_done
    strb  r3, [r1, r2]
    b     fill_next
fill_done:
    pop   {r4-r7, pc}

@ (target, at, source, span)
copySpan:
    push  {r4-r7, lr}
    bl    address_and_offset
    bl    source_span
    cmp   r1, r2
    bhi   copy_down             @ so that an overlap is read before it is written
    movs  r5, #0
copy_up:
    cmp   r5, r3
    bge   copy_done
    ldrb  r4, [r2, r5]
    strb  r4, [r1, r5]
    adds  r5, #1
    b     copy_up
copy_down:
    subs  r3, #1
    bmi   copy_done
    ldrb  r4, [r2, r3]
    strb  r4, [r1, r3]
    b     copy_down
copy_done:
    pop   {r4-r7, pc}

@ (target, table, source, span)
translateSpan:
    push  {r4-r7, lr}
    bl    addresses
    bl    source_span
translate_next:
    subs  r3, #1
    bmi   translate_done
    ldrb  r4, [r2, r3]
    ldrb  r4, [r1, r4]
    strb  r4, [r0, r3]
    b     translate_next
translate_done:
    pop   {r4-r7, pc}

@ (out, at, source, span)
frameSpan:
    push  {r4-r7, lr}
    bl    address_and_offset
    bl    source_span
frame_next:
    subs  r3, #1
    bmi   frame_done
    lsls  r5, r3, #2
    adds  r5, r5, r1
    ldrb  r4, [r1, #0]
    strb  r4, [r5, #0]
    ldrb  r4, [r1, #1]
    strb  r4, [r5, #1]
    ldrb  r4, [r2, r3]
    strb  r4, [r5, #2]
    ldrb  r4, [r1, #3]
    strb  r4, [r5, #3]
    b     frame_next
frame_done:
    pop   {r4-r7, pc}

@ (bytes, from, end, low << 8 | high) -> index
findRange:
    push  {r4-r7, lr}
    movs  r5, r1
    bl    addresses
    lsrs  r1, r3, #8
    uxtb  r3, r3
range_next:
    cmp   r5, r2
    bge   range_done
    ldrb  r4, [r0, r5]
    cmp   r4, r1
    blt   range_outside
    cmp   r4, r3
    ble   range_done
range_outside:
    adds  r5, #1
    b     range_next
range_done:
    movs  r0, r5
    pop   {r4-r7, pc}

@ (a, b, from, end) -> index
findDifference:
    push  {r4-r7, lr}
    bl    addresses
difference_next:
    cmp   r2, r3
    bge   difference_done
    ldrb  r4, [r0, r2]
    ldrb  r5, [r1, r2]
    cmp   r4, r5
    bne   difference_done
    adds  r2, #1
    b     difference_next
difference_done:
    movs  r0, r2
    pop   {r4-r7, pc}

@ (a, b, span, gap) -> index. r2 is the index, r4 the end, r5 where the run ends so far.
runEndOfSpan:
    push  {r4-r7, lr}
    bl    addresses
    bl    span_bounds
run_extend:
    movs  r5, r2
run_next:
    cmp   r2, r4
    bge   run_done
    subs  r6, r2, r5
    cmp   r6, r3
    bgt   run_done
    ldrb  r6, [r0, r2]
    ldrb  r7, [r1, r2]
    adds  r2, #1
    cmp   r6, r7
    bne   run_extend
    b     run_next
run_done:
    movs  r0, r5
    pop   {r4-r7, pc}

@ (a, b, span, gap) -> cost. r5 is the cost, r6 the price of reaching the next difference.
costOfSpan:
    push  {r4-r7, lr}
    bl    addresses
    bl    span_bounds
    movs  r5, #0
    movs  r6, r3
    mov   r12, r4
cost_next:
    cmp   r2, r12
    bge   cost_done
    ldrb  r4, [r0, r2]
    ldrb  r7, [r1, r2]
    adds  r2, #1
    cmp   r4, r7
    bne   cost_differs
    cmp   r6, r3
    bge   cost_next
    adds  r6, #1
    b     cost_next
cost_differs:
    adds  r5, r5, r6
    adds  r5, #1
    movs  r6, #0
    b     cost_next
cost_done:
    movs  r0, r5
    pop   {r4-r7, pc}

@ (grammar, bytes, at, end) -> match. r4 is the node or its range, r5 the match so far.
matchToken:
    push  {r4-r7, lr}
    bl    addresses
    movs  r4, r2
    adds  r4, #128              @ TOKEN_LIMIT
    cmp   r3, r4
    ble   match_start
    movs  r3, r4
match_start:
    movs  r4, r0
    movs  r5, r2
match_next:
    cmp   r2, r3
    bge   match_ran_out
match_search:
    ldrh  r6, [r4, #2]
    mov   r12, r6               @ the edge for unlisted bytes
    ldrh  r7, [r4, #4]
    adds  r4, #2
match_range:
    adds  r4, #4
    subs  r7, #1
    bmi   match_edge
    push  {r7}
    ldrb  r6, [r1, r2]
    ldrb  r7, [r4, #1]
    cmp   r6, r7
    ldrb  r7, [r4, #0]
    bls   match_not_above
    pop   {r7}
    b     match_range
match_not_above:
    cmp   r6, r7
    pop   {r7}
    bcc   match_edge
    ldrh  r6, [r4, #2]
    mov   r12, r6
match_edge:
    mov   r6, r12
    cmp   r6, #0
    beq   match_done
    lsls  r7, r6, #17           @ drops the flag into the carry
    bcs   match_ended
    adds  r4, r0, r6
    lsrs  r6, r6, #1
    bcc   match_step
    subs  r4, #1                @ odd: as in that node
    b     match_search
match_step:
    adds  r2, #1
    ldrh  r6, [r4, #0]
    lsls  r7, r6, #17
    beq   match_next
    lsrs  r7, r7, #5
    adds  r5, r7, r2
    b     match_next
match_ended:
    adds  r2, #1
    lsrs  r7, r7, #5
    adds  r5, r7, r2
    b     match_done
match_ran_out:
    ldrh  r6, [r4, #0]
    lsls  r6, r6, #17
    bcc   match_done
    negs  r5, r5
match_done:
    movs  r0, r5
    pop   {r4-r7, pc}
