"""The command fstag-label, which has a slow tagger label plain text for fstc train --labelled."""
