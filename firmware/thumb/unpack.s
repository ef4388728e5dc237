@ The part of the runtime that unpacks a packed image in place.

@ Decodes a byte in context r3 into r3, by binary rANS with odds that it learns as it goes. r0 is the
@ text, r1 the coder's state and r7 the table of odds. For each bit of each context that has the chance
@ of a 0 in 4096ths, above four bits that count its uses. The build fills in the names in capitals.
symbol:
    push  {r2, r7, lr}
    lsls  r3, r3, #9
    adds  r7, r7, r3
    movs  r3, #2                @ twice the bits so far, behind a leading 1
symbol_refill:
    lsrs  r4, r1, #16
    bne   symbol_bit
    ldrb  r4, [r0, #0]
    adds  r0, #1
    cmp   r4, #SKIPPED_DIGIT
    bcc   symbol_digit
    subs  r4, #1
symbol_digit:
    subs  r4, #FIRST_DIGIT
    movs  r5, #RADIX
    muls  r1, r5
    adds  r1, r1, r4
    b     symbol_refill
symbol_bit:
    adds  r6, r7, r3
    ldrh  r2, [r6, #0]
    lsrs  r4, r2, #4            @ the chance of a 0
    lsls  r2, r2, #28
    lsrs  r2, r2, #28           @ the uses
    push  {r2, r6}
    lsrs  r2, r2, #2
    adds  r2, #2                @ the shift for learning: young odds learn faster
    movs  r6, #1
    lsls  r6, r6, #12
    subs  r6, r6, r4            @ the chance of a 1
    lsls  r5, r1, #20
    lsrs  r5, r5, #20
    lsrs  r1, r1, #12
    lsls  r3, r3, #1
    cmp   r5, r4
    bcs   symbol_one
    muls  r1, r4
    asrs  r6, r2
    b     symbol_learn
symbol_one:
    adds  r3, #2
    muls  r1, r6
    subs  r5, r5, r4
    movs  r6, r4
    asrs  r6, r2
    negs  r6, r6
symbol_learn:
    adds  r1, r1, r5
    adds  r4, r4, r6
    lsls  r4, r4, #4
    pop   {r2, r6}
    cmp   r2, #MOST_USES
    beq   symbol_store
    adds  r2, #1
symbol_store:
    adds  r4, r4, r2
    strh  r4, [r6, #0]
    lsrs  r4, r3, #9
    beq   symbol_refill
    lsls  r3, r3, #23
    lsrs  r3, r3, #24
    pop   {r2, r7, pc}

@ (text, end, odds): unpacks the rest of the image, up to the offset `end`. The other two are addresses, and
@ `odds` is scratch memory. An item is a 0 and a literal byte, or a length less 1 and a distance of two bytes,
@ for a copy of earlier output. From SAME_DISTANCE on, a length has no distance after it: see StepKind in
@ matches.ts. pack.ts names the contexts. The stack holds the end, the objects and the last distance.
unpack:
    push  {r4-r7, lr}
    mov   r4, pc
    subs  r4, #:lower0_7:unpack
    subs  r4, #6                @ the image
    mov   r12, r4
    adds  r1, r1, r4
    movs  r3, #:lower8_15:objects
    lsls  r3, r3, #8
    adds  r3, #:lower0_7:objects
    adds  r3, r3, r4
    push  {r1, r3, r4}
    movs  r3, #0x80
    lsls  r3, r3, #8            @ even odds, never used
    movs  r7, #CONTEXTS
    lsls  r7, r7, #9
    adds  r7, r7, r2
unpack_odds:
    subs  r7, #2
    strh  r3, [r7, #0]
    cmp   r7, r2
    bne   unpack_odds
    movs  r2, #:lower8_15:packed
    lsls  r2, r2, #8
    adds  r2, #:lower0_7:packed
    adds  r2, r2, r4
    movs  r1, #0
unpack_item:
    ldr   r3, [sp, #0]
    cmp   r2, r3
    bcs   expand
    subs  r5, r2, #2
    ldrb  r6, [r5, #1]
    movs  r3, #2                @ DataLength
    cmp   r6, #32
    bcs   unpack_data
    movs  r3, #31               @ WordLength
unpack_data:
    movs  r4, #3                @ DataLiteral
    ldr   r5, [sp, #4]
    cmp   r2, r5
    bcs   unpack_length
    subs  r5, r2, #2
    ldrb  r4, [r5, #0]
    lsrs  r4, r4, #5
    adds  r4, #7                @ Opcode
    lsls  r3, r2, #31
    lsrs  r3, r3, #31           @ CodeLength
    beq   unpack_length
    lsrs  r4, r6, #4
    adds  r4, #15               @ Operands
unpack_length:
    push  {r4}
    bl    symbol
    pop   {r4}
    cmp   r3, #0
    bne   unpack_copy
    movs  r3, r4
    bl    symbol
    strb  r3, [r2, #0]
    adds  r2, #1
    b     unpack_item
unpack_word:
    subs  r4, #1
    ldrb  r6, [r4, #0]
    cmp   r6, #32
    bcs   unpack_word
    adds  r4, #1
    b     unpack_next
unpack_copy:
    lsls  r5, r3, #27
    lsrs  r5, r5, #27
    subs  r4, r2, #1
    cmp   r3, #LAST_WORD
    bcs   unpack_word
    cmp   r3, #SAME_DISTANCE
    bcs   unpack_source
    push  {r3}
    movs  r3, #4                @ DistanceHigh
    bl    symbol
    lsls  r4, r3, #8
    push  {r4}
    movs  r3, #5                @ DistanceLow
    cmp   r4, #0
    bne   unpack_distance
    movs  r3, #6                @ NearDistanceLow
unpack_distance:
    bl    symbol
    pop   {r4, r5}
    lsrs  r6, r3, #7            @ the lowest bit came first
    lsls  r3, r3, #25
    lsrs  r3, r3, #24
    adds  r4, r4, r6
    adds  r4, r4, r3
    str   r4, [sp, #8]
unpack_source:
    ldr   r4, [sp, #8]
    subs  r4, r2, r4
unpack_next:
    ldrb  r6, [r4, #0]
    strb  r6, [r2, #0]
    adds  r4, #1
    adds  r2, #1
    subs  r5, #1
    bpl   unpack_next
    b     unpack_item
    movs  r0, r0                @ two zeros, as the context of the first opcode

@ Everything from here on is stored packed.
packed:

@ Then undoes what unlink.ts did to the code, and lists the functions where the odds were.
expand:
    pop   {r0}
    pop   {r0, r1}              @ the objects
    movs  r1, #:lower8_15:unlinked
    lsls  r1, r1, #8
    adds  r1, #:lower0_7:unlinked
    add   r1, r12
    push  {r1}
    subs  r2, r1, #1
expand_gap:
    adds  r2, #1
    ldrb  r3, [r2, #0]
    cmp   r3, #0
    beq   expand_gap
    movs  r6, r7
expand_next:
    ldrb  r3, [r2, #0]
    ldrb  r4, [r2, #1]
    adds  r2, #2
    strb  r4, [r1, #0]
    strb  r3, [r1, #1]
    cmp   r3, #0xb5             @ a push of lr
    bne   expand_call
    str   r1, [r6, #0]
    adds  r6, #4
expand_call:
    adds  r1, #2
    cmp   r3, #0xf0
    bcc   expand_on
    cmp   r3, #0xff
    bne   expand_room
    ldrh  r4, [r2, #0]
    adds  r2, #2
    strh  r4, [r1, #0]
expand_room:
    adds  r1, #2
expand_on:
    cmp   r1, r0
    bcc   expand_next

@ Then makes a bl of each call. r6 is the furthest place in the list that has been called.
link:
    pop   {r1}
    movs  r6, #0
link_next:
    ldrb  r3, [r1, #1]
    cmp   r3, #0xf0
    bcc   link_on
    ldrh  r2, [r1, #2]
    add   r2, r12
    cmp   r3, #0xff
    beq   link_target
    ldrh  r2, [r1, #0]
    lsls  r2, r2, #21
    lsrs  r2, r2, #19
    cmp   r3, #0xf8
    bcc   link_listed
    adds  r6, r6, r2
    movs  r2, r6
link_listed:
    adds  r2, r2, r7
    ldr   r2, [r2, #0]
link_target:
    subs  r2, r2, r1
    subs  r2, #4                @ the distance: bits 22 to 12 go first, then 11 to 1
    lsls  r3, r2, #9
    lsrs  r3, r3, #21
    movs  r4, #0xf0
    lsls  r4, r4, #8
    adds  r3, r3, r4
    strh  r3, [r1, #0]
    lsls  r2, r2, #20
    lsrs  r2, r2, #21
    movs  r4, #0xf8
    lsls  r4, r4, #8
    adds  r2, r2, r4
    adds  r1, #2
    strh  r2, [r1, #0]
link_on:
    adds  r1, #2
    cmp   r1, r0
    bcc   link_next

@ Then turns the offsets that the build left in objects into addresses. Each has, in its upper half,
@ the distance to the next, and in the two bits that this leaves free its own 17th and 18th.
relocate:
    ldrh  r1, [r0, #0]
    ldrh  r2, [r0, #2]
    lsls  r3, r2, #30
    lsrs  r3, r3, #14
    adds  r1, r1, r3
    add   r1, r12
    str   r1, [r0, #0]
    lsrs  r2, r2, #2
    lsls  r2, r2, #2
    adds  r0, r0, r2
    cmp   r2, #0
    bne   relocate
    pop   {r4-r7, pc}

@ The code from here on goes through unlink.ts.
unlinked:
