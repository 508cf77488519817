NAME
ROWS
 N  obj
 L  r1
 L  r2
 L  r3
 L  r4
 L  r5
 L  r6
 L  r7
 L  r8
 L  r9
 L  r10
 L  r11
 L  r12
 L  r13
 L  r14
 L  r15
 L  r16
 L  r17
 L  r18
 L  r19
 L  r20
 L  r21
 L  r22
 L  r23
 L  r24
 L  r25
 L  r26
 L  r27
 L  r28
 L  r29
 L  r30
 L  r31
 L  r32
 L  r33
 L  r34
 L  r35
 L  r36
 L  r37
 L  r38
 L  r39
 L  r40
 L  r41
 L  r42
 L  r43
 L  r44
 L  r45
 L  r46
 L  r47
 L  r48
 L  r49
 L  r50
 L  r51
 L  r52
 L  r53
 L  r54
 L  r55
 L  r56
 L  r57
 L  r58
 L  r59
 L  r60
COLUMNS
    x1        obj       -12
    x1        r19       3
    x1        r27       8
    x1        r32       8
    x1        r37       5
    x2        obj       -9
    x2        r2        1
    x2        r5        1
    x2        r18       9
    x2        r24       8
    x3        obj       -18
    x3        r9        5
    x3        r11       6
    x3        r29       7
    x3        r42       9
    x4        obj       -8
    x4        r13       3
    x4        r25       6
    x4        r50       9
    x4        r52       5
    x5        obj       -5
    x5        r1        1
    x5        r32       3
    x5        r39       8
    x5        r54       8
    x6        obj       -12
    x6        r9        6
    x6        r10       3
    x6        r20       8
    x6        r38       4
    x7        obj       -11
    x7        r18       6
    x7        r19       1
    x7        r53       2
    x7        r57       8
    x8        obj       -18
    x8        r5        1
    x8        r33       6
    x8        r45       6
    x8        r52       8
    x9        obj       -5
    x9        r20       5
    x9        r37       9
    x9        r54       12
    x10       obj       -1
    x10       r15       6
    x10       r35       9
    x10       r42       4
    x10       r60       8
    x11       obj       -4
    x11       r13       7
    x11       r31       5
    x11       r32       5
    x11       r47       7
    x12       obj       -4
    x12       r6        7
    x12       r27       5
    x12       r29       9
    x12       r35       2
    x13       obj       -9
    x13       r10       3
    x13       r29       2
    x13       r33       3
    x13       r46       3
    x14       obj       -10
    x14       r34       3
    x14       r36       9
    x14       r47       7
    x14       r56       4
    x15       obj       -8
    x15       r14       5
    x15       r21       3
    x15       r26       5
    x15       r40       3
    x16       obj       -19
    x16       r14       5
    x16       r16       6
    x16       r35       1
    x16       r57       1
    x17       obj       -9
    x17       r7        7
    x17       r16       6
    x17       r30       9
    x17       r45       8
    x18       obj       -4
    x18       r22       4
    x18       r49       3
    x18       r54       4
    x18       r58       3
    x19       obj       -13
    x19       r2        8
    x19       r27       5
    x19       r54       3
    x19       r59       1
    x20       obj       -4
    x20       r2        9
    x20       r7        3
    x20       r13       4
    x20       r57       6
    x21       obj       -12
    x21       r17       4
    x21       r35       6
    x21       r45       3
    x21       r48       5
    x22       obj       -9
    x22       r18       1
    x22       r29       5
    x22       r38       8
    x22       r48       3
    x23       obj       -4
    x23       r1        9
    x23       r17       9
    x23       r33       6
    x23       r53       5
    x24       obj       -12
    x24       r19       9
    x24       r28       7
    x24       r42       5
    x24       r50       9
    x25       obj       -4
    x25       r15       9
    x25       r17       9
    x25       r21       7
    x25       r57       5
    x26       obj       -4
    x26       r49       8
    x26       r50       9
    x26       r52       5
    x26       r60       9
    x27       obj       -13
    x27       r17       3
    x27       r30       1
    x27       r47       6
    x27       r50       4
    x28       obj       -16
    x28       r8        5
    x28       r19       6
    x28       r40       9
    x28       r56       3
    x29       obj       -7
    x29       r18       6
    x29       r25       2
    x29       r55       1
    x29       r57       7
    x30       obj       -12
    x30       r11       5
    x30       r29       3
    x30       r48       6
    x30       r51       5
    x31       obj       -18
    x31       r9        2
    x31       r14       8
    x31       r32       4
    x31       r58       1
    x32       obj       -6
    x32       r28       8
    x32       r32       9
    x32       r45       2
    x32       r50       1
    x33       obj       -18
    x33       r28       3
    x33       r37       2
    x33       r45       9
    x33       r49       9
    x34       obj       -1
    x34       r29       4
    x34       r31       2
    x34       r33       8
    x34       r37       4
    x35       obj       -5
    x35       r24       1
    x35       r39       8
    x35       r40       2
    x35       r54       8
    x36       obj       -16
    x36       r7        5
    x36       r12       8
    x36       r21       2
    x36       r33       2
    x37       obj       -17
    x37       r10       9
    x37       r16       8
    x37       r41       6
    x37       r56       3
    x38       obj       -2
    x38       r17       1
    x38       r24       6
    x38       r39       7
    x38       r43       4
    x39       obj       -7
    x39       r6        4
    x39       r10       3
    x39       r21       4
    x39       r54       7
    x40       obj       -5
    x40       r7        8
    x40       r8        5
    x40       r50       7
    x40       r60       9
    x41       obj       -15
    x41       r6        4
    x41       r10       3
    x41       r31       1
    x41       r48       1
    x42       obj       -10
    x42       r3        7
    x42       r13       3
    x42       r30       2
    x42       r41       4
    x43       obj       -1
    x43       r14       4
    x43       r24       4
    x43       r29       2
    x43       r48       1
    x44       obj       -4
    x44       r7        6
    x44       r38       5
    x44       r58       1
    x44       r60       8
    x45       obj       -7
    x45       r27       7
    x45       r30       8
    x45       r47       3
    x45       r50       9
    x46       obj       -15
    x46       r20       9
    x46       r33       7
    x46       r45       6
    x47       obj       -4
    x47       r9        3
    x47       r12       4
    x47       r54       6
    x47       r56       5
    x48       obj       -10
    x48       r13       3
    x48       r44       6
    x48       r46       1
    x49       obj       -1
    x49       r23       2
    x49       r32       2
    x49       r36       7
    x49       r59       1
    x50       obj       -4
    x50       r13       7
    x50       r35       2
    x50       r37       7
    x50       r51       3
    x51       obj       -18
    x51       r14       1
    x51       r17       4
    x51       r30       6
    x51       r57       3
    x52       obj       -9
    x52       r17       6
    x52       r27       8
    x52       r38       8
    x52       r45       6
    x53       obj       -15
    x53       r14       8
    x53       r23       7
    x53       r37       5
    x53       r49       7
    x54       obj       -2
    x54       r8        7
    x54       r39       8
    x55       obj       -6
    x55       r3        1
    x55       r14       6
    x55       r60       5
    x56       obj       -14
    x56       r24       6
    x56       r42       1
    x56       r46       9
    x56       r50       1
    x57       obj       -6
    x57       r4        7
    x57       r22       1
    x57       r25       7
    x57       r42       3
    x58       obj       -3
    x58       r13       2
    x58       r26       1
    x58       r36       9
    x58       r55       2
    x59       obj       -12
    x59       r1        7
    x59       r39       3
    x59       r53       8
    x59       r57       1
    x60       obj       -15
    x60       r9        9
    x60       r13       5
    x60       r24       4
    x60       r35       3
    x61       obj       -3
    x61       r44       3
    x61       r45       5
    x61       r57       10
    x62       obj       -9
    x62       r14       6
    x62       r25       8
    x62       r40       4
    x62       r45       4
    x63       obj       -12
    x63       r12       8
    x63       r23       2
    x63       r35       9
    x63       r58       4
    x64       obj       -10
    x64       r37       9
    x64       r41       8
    x64       r53       9
    x64       r56       7
    x65       obj       -15
    x65       r5        3
    x65       r23       7
    x65       r35       1
    x65       r42       7
    x66       obj       -4
    x66       r12       7
    x66       r45       9
    x66       r48       9
    x67       obj       -8
    x67       r34       7
    x67       r37       2
    x67       r42       5
    x67       r48       8
    x68       obj       -18
    x68       r6        7
    x68       r21       5
    x68       r24       4
    x68       r33       4
    x69       obj       -14
    x69       r6        3
    x69       r17       2
    x69       r52       2
    x69       r55       2
    x70       obj       -17
    x70       r8        8
    x70       r31       3
    x70       r46       4
    x70       r60       6
    x71       obj       -2
    x71       r26       2
    x71       r35       6
    x71       r37       5
    x71       r48       8
    x72       obj       -17
    x72       r26       1
    x72       r46       8
    x72       r51       2
    x72       r52       1
    x73       obj       -5
    x73       r25       2
    x73       r40       5
    x73       r43       5
    x73       r47       6
    x74       obj       -1
    x74       r3        1
    x74       r20       8
    x74       r46       4
    x74       r58       7
    x75       obj       -18
    x75       r17       6
    x75       r24       3
    x75       r35       9
    x75       r53       2
    x76       obj       -9
    x76       r33       6
    x76       r48       4
    x76       r54       9
    x76       r56       7
    x77       obj       -9
    x77       r20       5
    x77       r44       3
    x77       r55       1
    x77       r59       2
    x78       obj       -3
    x78       r13       6
    x78       r34       4
    x78       r55       6
    x78       r57       2
    x79       obj       -19
    x79       r5        4
    x79       r29       4
    x79       r33       5
    x79       r49       7
    x80       obj       -9
    x80       r12       6
    x80       r17       1
    x80       r18       9
    x80       r44       3
    x81       obj       -12
    x81       r2        1
    x81       r16       1
    x81       r43       4
    x81       r59       2
    x82       obj       -17
    x82       r2        9
    x82       r8        4
    x82       r12       6
    x82       r41       2
    x83       obj       -18
    x83       r8        8
    x83       r29       8
    x83       r44       6
    x83       r49       4
    x84       obj       -12
    x84       r20       8
    x84       r25       4
    x84       r33       5
    x84       r52       3
    x85       obj       -5
    x85       r44       4
    x85       r46       9
    x85       r58       4
    x85       r59       1
    x86       obj       -9
    x86       r13       1
    x86       r16       3
    x86       r20       9
    x86       r49       9
    x87       obj       -6
    x87       r12       1
    x87       r16       2
    x87       r38       2
    x87       r59       8
    x88       obj       -7
    x88       r22       6
    x88       r28       4
    x88       r31       1
    x88       r58       6
    x89       obj       -3
    x89       r5        3
    x89       r24       2
    x89       r46       9
    x89       r56       4
    x90       obj       -10
    x90       r5        9
    x90       r48       2
    x90       r52       6
    x90       r53       5
    x91       obj       -1
    x91       r16       9
    x91       r24       1
    x91       r38       1
    x91       r58       7
    x92       obj       -18
    x92       r17       5
    x92       r35       7
    x92       r48       9
    x92       r56       9
    x93       obj       -2
    x93       r16       8
    x93       r37       8
    x93       r42       4
    x93       r58       1
    x94       obj       -4
    x94       r24       5
    x94       r35       4
    x94       r41       2
    x95       obj       -3
    x95       r10       2
    x95       r16       4
    x95       r22       4
    x95       r27       1
    x96       obj       -7
    x96       r20       9
    x96       r31       1
    x96       r34       5
    x97       obj       -9
    x97       r10       6
    x97       r38       4
    x97       r46       6
    x97       r56       8
    x98       obj       -18
    x98       r19       2
    x98       r20       2
    x98       r24       4
    x98       r52       4
    x99       obj       -8
    x99       r21       5
    x99       r32       3
    x99       r33       8
    x99       r42       9
    x100      obj       -8
    x100      r14       9
    x100      r40       2
    x100      r41       3
    x101      obj       -13
    x101      r19       2
    x101      r24       5
    x101      r39       7
    x101      r56       3
    x102      obj       -12
    x102      r5        6
    x102      r10       7
    x102      r26       5
    x102      r31       4
    x103      obj       -5
    x103      r2        7
    x103      r9        3
    x103      r18       4
    x103      r29       6
    x104      obj       -9
    x104      r17       4
    x104      r28       2
    x104      r36       3
    x104      r51       2
    x105      obj       -20
    x105      r4        9
    x105      r38       4
    x105      r44       3
    x105      r59       3
    x106      obj       -7
    x106      r12       3
    x106      r17       2
    x106      r20       3
    x106      r22       8
    x107      obj       -2
    x107      r30       5
    x107      r33       4
    x107      r46       6
    x107      r54       8
    x108      obj       -13
    x108      r32       7
    x108      r33       7
    x108      r40       4
    x108      r47       6
    x109      obj       -3
    x109      r6        4
    x109      r19       4
    x109      r21       5
    x109      r57       8
    x110      obj       -16
    x110      r32       3
    x110      r47       6
    x110      r50       3
    x110      r56       4
    x111      obj       -16
    x111      r1        2
    x111      r4        6
    x111      r28       2
    x111      r57       5
    x112      obj       -8
    x112      r8        2
    x112      r16       4
    x112      r32       3
    x112      r44       5
    x113      obj       -4
    x113      r5        6
    x113      r21       9
    x113      r25       4
    x113      r40       8
    x114      obj       -7
    x114      r8        3
    x114      r9        5
    x114      r51       8
    x114      r58       6
    x115      obj       -17
    x115      r3        9
    x115      r20       8
    x115      r31       3
    x115      r49       1
    x116      obj       -12
    x116      r5        8
    x116      r17       7
    x116      r18       4
    x117      obj       -19
    x117      r18       1
    x117      r22       4
    x117      r42       6
    x117      r60       9
    x118      obj       -19
    x118      r9        5
    x118      r23       8
    x118      r25       6
    x118      r60       4
    x119      obj       -20
    x119      r6        1
    x119      r8        7
    x119      r43       3
    x119      r44       9
    x120      obj       -6
    x120      r6        7
    x120      r15       9
    x120      r41       6
    x120      r59       3
RHS
    RHS       r1        20
    RHS       r2        16
    RHS       r3        10
    RHS       r4        15
    RHS       r5        29
    RHS       r6        17
    RHS       r7        23
    RHS       r8        29
    RHS       r9        26
    RHS       r10       11
    RHS       r11       17
    RHS       r12       23
    RHS       r13       14
    RHS       r14       15
    RHS       r15       27
    RHS       r16       18
    RHS       r17       17
    RHS       r18       11
    RHS       r19       12
    RHS       r20       29
    RHS       r21       23
    RHS       r22       12
    RHS       r23       16
    RHS       r24       10
    RHS       r25       22
    RHS       r26       14
    RHS       r27       18
    RHS       r28       12
    RHS       r29       21
    RHS       r30       22
    RHS       r31       25
    RHS       r32       28
    RHS       r33       26
    RHS       r34       15
    RHS       r35       27
    RHS       r36       13
    RHS       r37       27
    RHS       r38       24
    RHS       r39       16
    RHS       r40       13
    RHS       r41       24
    RHS       r42       18
    RHS       r43       19
    RHS       r44       27
    RHS       r45       22
    RHS       r46       13
    RHS       r47       27
    RHS       r48       23
    RHS       r49       17
    RHS       r50       21
    RHS       r51       17
    RHS       r52       25
    RHS       r53       21
    RHS       r54       24
    RHS       r55       13
    RHS       r56       14
    RHS       r57       22
    RHS       r58       10
    RHS       r59       17
    RHS       r60       16
BOUNDS
 UP BND       x1        9
 UP BND       x2        6
 UP BND       x3        9
 UP BND       x4        8
 UP BND       x5        7
 UP BND       x6        8
 UP BND       x7        9
 UP BND       x8        6
 UP BND       x9        5
 UP BND       x10       9
 UP BND       x11       9
 UP BND       x12       6
 UP BND       x13       7
 UP BND       x14       6
 UP BND       x15       6
 UP BND       x16       9
 UP BND       x17       8
 UP BND       x18       8
 UP BND       x19       9
 UP BND       x20       6
 UP BND       x21       7
 UP BND       x22       6
 UP BND       x23       8
 UP BND       x24       7
 UP BND       x25       6
 UP BND       x26       7
 UP BND       x27       9
 UP BND       x28       9
 UP BND       x29       7
 UP BND       x30       5
 UP BND       x31       5
 UP BND       x32       9
 UP BND       x33       5
 UP BND       x34       9
 UP BND       x35       5
 UP BND       x36       9
 UP BND       x37       8
 UP BND       x38       6
 UP BND       x39       7
 UP BND       x40       8
 UP BND       x41       7
 UP BND       x42       8
 UP BND       x43       6
 UP BND       x44       8
 UP BND       x45       9
 UP BND       x46       6
 UP BND       x47       7
 UP BND       x48       7
 UP BND       x49       6
 UP BND       x50       7
 UP BND       x51       6
 UP BND       x52       5
 UP BND       x53       6
 UP BND       x54       6
 UP BND       x55       7
 UP BND       x56       9
 UP BND       x57       7
 UP BND       x58       7
 UP BND       x59       5
 UP BND       x60       8
 UP BND       x61       5
 UP BND       x62       7
 UP BND       x63       6
 UP BND       x64       5
 UP BND       x65       5
 UP BND       x66       6
 UP BND       x67       6
 UP BND       x68       6
 UP BND       x69       8
 UP BND       x70       6
 UP BND       x71       8
 UP BND       x72       6
 UP BND       x73       5
 UP BND       x74       5
 UP BND       x75       7
 UP BND       x76       8
 UP BND       x77       8
 UP BND       x78       9
 UP BND       x79       6
 UP BND       x80       7
 UP BND       x81       7
 UP BND       x82       5
 UP BND       x83       7
 UP BND       x84       8
 UP BND       x85       8
 UP BND       x86       8
 UP BND       x87       7
 UP BND       x88       5
 UP BND       x89       9
 UP BND       x90       5
 UP BND       x91       5
 UP BND       x92       7
 UP BND       x93       8
 UP BND       x94       7
 UP BND       x95       7
 UP BND       x96       6
 UP BND       x97       7
 UP BND       x98       9
 UP BND       x99       9
 UP BND       x100      6
 UP BND       x101      9
 UP BND       x102      9
 UP BND       x103      6
 UP BND       x104      8
 UP BND       x105      7
 UP BND       x106      6
 UP BND       x107      5
 UP BND       x108      5
 UP BND       x109      8
 UP BND       x110      7
 UP BND       x111      9
 UP BND       x112      5
 UP BND       x113      5
 UP BND       x114      5
 UP BND       x115      5
 UP BND       x116      6
 UP BND       x117      5
 UP BND       x118      6
 UP BND       x119      7
 UP BND       x120      9
ENDATA
