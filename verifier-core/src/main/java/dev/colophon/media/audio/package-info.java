/** MP3, WAV, FLAC and Ogg, with their ID3 tags and Vorbis comments. Not public API. */
@NullMarked
package dev.colophon.media.audio;

import org.jspecify.annotations.NullMarked;
