// How an entry point fails. No exception leaves the library: Java receives a negative status.
#pragma once

namespace fairway {

// NativeFailure.Kind lists these in the same order.
enum Status : int { STOPPED = -1, OUT_OF_MEMORY = -2, TOO_LARGE = -3, BAD_INPUT = -4, LIBRARY_ERROR = -5 };

// Unwinds to the entry point, also through the C frames of CHOLMOD. That leaks nothing, because all it allocates
// belongs to an Arena.
struct Failure {
    Status status;
};

inline void require(bool condition, Status otherwise) {
    if (!condition) throw Failure{otherwise};
}

// Checks a pattern in compressed-column form whose index array has the given length.
inline void requirePattern(int rows, int columns, const int* start, const int* index, int entries) {
    require(start[0] == 0 && start[columns] == entries, BAD_INPUT);
    for (int j = 0; j < columns; j++) require(start[j] <= start[j + 1], BAD_INPUT);
    for (int p = 0; p < entries; p++) require(index[p] >= 0 && index[p] < rows, BAD_INPUT);
}

}  // namespace fairway
