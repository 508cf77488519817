// The functions that OrderingLibrary.java binds. A negative result is a Status. Java has checked every array's length.
#pragma once

#include "common/arena.h"

namespace fairway {

// Copies a graph.
long long createOrdering(int vertices, int entries, const int* start, const int* adjacent);
long long minimumDegree(long long handle);
long long nestedDissection(long long handle);
// Any thread may call this while the ordering runs.
void stopOrdering(long long handle);
void getOrder(long long handle, int* order);
void destroyOrdering(long long handle);

}  // namespace fairway
