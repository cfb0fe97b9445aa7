<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
  "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<!--
  The bus name is org.lcdmux1. Methods, options, records and errors mean what
  org.lcdmux.Display.varlink says, with the object's path in the place of `display`. A call may
  leave out its last argument, the options. Errors are named org.lcdmux1.Error.NAME.
-->
<node>
  <!-- /org/lcdmux1, which is also an ObjectManager. Its methods are about all displays. -->
  <interface name="org.lcdmux1.Manager">
    <method name="ListDisplays">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="displays" type="aa{sv}" direction="out"/>
    </method>
    <method name="ListLayers">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="layers" type="aa{sv}" direction="out"/>
    </method>
    <method name="ListPages">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="pages" type="aa{sv}" direction="out"/>
    </method>
    <method name="Watch">
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <property name="Version" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
  </interface>

  <!-- /org/lcdmux1/display/NAME, and /org/lcdmux1/display/default for the first. -->
  <interface name="org.lcdmux1.Display">
    <method name="SetText">
      <arg name="layer" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="SetImage">
      <arg name="layer" type="s" direction="in"/>
      <arg name="data" type="ay" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="SetBuffer">
      <arg name="layer" type="s" direction="in"/>
      <arg name="fd" type="h" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="UpdateBuffer">
      <arg name="layer" type="s" direction="in"/>
      <arg name="rects" type="ai" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="SetCursor">
      <arg name="layer" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="SetBar">
      <arg name="layer" type="s" direction="in"/>
      <arg name="value" type="d" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="SetGraph">
      <arg name="layer" type="s" direction="in"/>
      <arg name="values" type="ad" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="FeedGraph">
      <arg name="layer" type="s" direction="in"/>
      <arg name="value" type="d" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="SetDigits">
      <arg name="layer" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="SetIcon">
      <arg name="layer" type="s" direction="in"/>
      <arg name="icon" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="SetButton">
      <arg name="layer" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="SetQr">
      <arg name="layer" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="Configure">
      <arg name="layer" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="Remove">
      <arg name="layer" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="Clear">
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="SetGlyph">
      <arg name="character" type="s" direction="in"/>
      <arg name="rows" type="ai" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="RemoveGlyph">
      <arg name="character" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="SetPage">
      <arg name="page" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="RemovePage">
      <arg name="page" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="Batch">
      <arg name="calls" type="a(sa{sv})" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="Sync">
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="ShowPage">
      <arg name="page" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="TurnPage">
      <arg name="steps" type="i" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="Notify">
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="notice" type="i" direction="out"/>
    </method>
    <method name="Dismiss">
      <arg name="notice" type="i" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="SetBacklight">
      <arg name="level" type="d" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="SetContrast">
      <arg name="level" type="d" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="Reset">
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="ClaimKeys">
      <arg name="keys" type="as" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="InjectTouch">
      <arg name="phase" type="s" direction="in"/>
      <arg name="x" type="i" direction="in"/>
      <arg name="y" type="i" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="InjectKey">
      <arg name="key" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="ListDisplays">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="displays" type="aa{sv}" direction="out"/>
    </method>
    <method name="ListLayers">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="layers" type="aa{sv}" direction="out"/>
    </method>
    <method name="ListPages">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="pages" type="aa{sv}" direction="out"/>
    </method>
    <method name="Screenshot">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="png" type="ay" direction="out"/>
      <arg name="picture" type="a{sv}" direction="out"/>
    </method>
    <method name="Watch">
      <arg name="options" type="a{sv}" direction="in"/>
    </method>

    <!-- After Watch, and to that caller alone. It comes from the display's own path. -->
    <signal name="Event">
      <arg name="type" type="s"/>
      <arg name="event" type="a{sv}"/>
    </signal>

    <!-- Fields of the Display record. One that is absent there is empty or 0 here. -->
    <property name="Name" type="s" access="read"/>
    <property name="Module" type="s" access="read"/>
    <property name="Bus" type="s" access="read"/>
    <property name="Kind" type="s" access="read"/>
    <property name="Cols" type="i" access="read"/>
    <property name="Rows" type="i" access="read"/>
    <property name="Width" type="i" access="read"/>
    <property name="Height" type="i" access="read"/>
    <property name="CellWidth" type="i" access="read"/>
    <property name="CellHeight" type="i" access="read"/>
    <property name="Online" type="b" access="read"/>
    <property name="Cause" type="s" access="read"/>
    <property name="Backlight" type="d" access="read"/>
    <property name="BacklightColor" type="s" access="read"/>
    <property name="Contrast" type="d" access="read"/>
    <property name="Idle" type="b" access="read"/>
    <property name="Touch" type="b" access="read"/>
    <property name="Keys" type="b" access="read"/>
    <property name="InputCause" type="s" access="read"/>
    <property name="Page" type="s" access="read"/>
  </interface>
</node>
