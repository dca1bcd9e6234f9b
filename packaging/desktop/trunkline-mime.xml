<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-trunkline">
    <comment>Trunkline network</comment>
    <sub-class-of type="application/json"/>
    <icon name="trunkline"/>
    <glob pattern="*.trunkline"/>
  </mime-type>
</mime-info>
