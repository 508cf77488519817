/**
 * The binding of Fairway's C++ and the loader of its libraries. {@link dev.fairway.jni.NativeLibraries#load} comes
 * first. The public classes check every size and every order of calls, so that no argument can reach native code and
 * crash it.
 *
 * <p>JavaCPP generates the JNI code from {@code Binding}. It passes only numbers, arrays and handles, so
 * JavaCPP's runtime, with its own cache and its deallocator thread, is never started.
 */
@NullMarked
package dev.fairway.jni;

import org.jspecify.annotations.NullMarked;
