/**
 * Self-contained HTML pages about a solve or a comparison: no script, no network, and a size that does not grow with the
 * model. {@link dev.fairway.report.ReportPage} lays out a page, and each other file draws one kind of figure.
 */
@NullMarked
package dev.fairway.report;

import org.jspecify.annotations.NullMarked;
