/** Many scenarios of one model, solved on Apache Spark. Start at {@link dev.fairway.spark.Scenarios}. */
@NullMarked
package dev.fairway.spark;

import org.jspecify.annotations.NullMarked;
