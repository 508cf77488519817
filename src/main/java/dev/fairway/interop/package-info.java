/**
 * Fairway behind other libraries' interfaces: {@link dev.fairway.interop.FairwayIntegration} for ojAlgo, {@link
 * dev.fairway.interop.FairwayOrTools} for OR-Tools, and {@link dev.fairway.interop.FairwayOptimizer} for Apache Commons
 * Math. Each needs only its own library, which the caller supplies.
 */
@NullMarked
package dev.fairway.interop;

import org.jspecify.annotations.NullMarked;
