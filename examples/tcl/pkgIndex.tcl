package ifneeded tsma 1.0 [list load [file join $dir tcltsma[info sharedlibextension]] Tsma]
