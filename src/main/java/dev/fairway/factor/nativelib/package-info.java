/**
 * The native back end: CHOLMOD, AMD and OpenBLAS behind the interfaces of {@link dev.fairway.factor}. It adapts
 * the optional fairway-native jar, and only {@link dev.fairway.factor.nativelib.NativeBackEnd} may be touched without it.
 */
@NullMarked
package dev.fairway.factor.nativelib;

import org.jspecify.annotations.NullMarked;
