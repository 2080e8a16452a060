<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-drumlab-run">
    <comment>Drumlab run</comment>
    <icon name="drumlab"/>
    <glob pattern="*.drumrun"/>
  </mime-type>
</mime-info>
