/** Not part of the API: anything here may change. What every manifest is read into. */
@NullMarked
package dev.kinora.streaming.internal.model;

import org.jspecify.annotations.NullMarked;
