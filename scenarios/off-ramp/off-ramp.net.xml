<?xml version="1.0" encoding="UTF-8"?>

<net version="1.20" junctionCornerDetail="5" limitTurnSpeed="5.50" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/net_file.xsd">

    <location netOffset="0.00,0.00" convBoundary="-100.00,-100.00,100.00,0.00" origBoundary="-100.00,-100.00,100.00,0.00" projParameter="!"/>

    <edge id=":fork_0" function="internal">
        <lane id=":fork_0_0" index="0" speed="6.51" length="9.03" shape="-7.20,-1.60 -4.75,-1.95 -3.00,-3.00 -1.95,-4.75 -1.60,-7.20"/>
    </edge>
    <edge id=":fork_1" function="internal">
        <lane id=":fork_1_0" index="0" speed="16.67" length="11.20" shape="-7.20,-1.60 4.00,-1.60"/>
    </edge>

    <edge id="entry" from="west" to="fork" priority="-1">
        <lane id="entry_0" index="0" speed="16.67" length="92.80" shape="-100.00,-1.60 -7.20,-1.60"/>
    </edge>
    <edge id="exit" from="fork" to="east" priority="-1">
        <lane id="exit_0" index="0" speed="16.67" length="96.00" shape="4.00,-1.60 100.00,-1.60"/>
    </edge>
    <edge id="ramp" from="fork" to="south" priority="-1">
        <lane id="ramp_0" index="0" speed="16.67" length="92.80" shape="-1.60,-7.20 -1.60,-100.00"/>
    </edge>

    <junction id="east" type="dead_end" x="100.00" y="0.00" incLanes="exit_0" intLanes="" shape="100.00,-3.20 100.00,0.00"/>
    <junction id="fork" type="priority" x="0.00" y="0.00" incLanes="entry_0" intLanes=":fork_0_0 :fork_1_0" shape="4.00,0.00 4.00,-3.20 1.78,-3.64 1.00,-4.20 0.44,-4.98 0.11,-5.98 0.00,-7.20 -3.20,-7.20 -3.64,-4.98 -4.20,-4.20 -4.98,-3.64 -5.98,-3.31 -7.20,-3.20 -7.20,0.00">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="south" type="dead_end" x="0.00" y="-100.00" incLanes="ramp_0" intLanes="" shape="-3.20,-100.00 0.00,-100.00"/>
    <junction id="west" type="dead_end" x="-100.00" y="0.00" incLanes="" intLanes="" shape="-100.00,0.00 -100.00,-3.20"/>

    <connection from="entry" to="ramp" fromLane="0" toLane="0" via=":fork_0_0" dir="r" state="M"/>
    <connection from="entry" to="exit" fromLane="0" toLane="0" via=":fork_1_0" dir="s" state="M"/>

    <connection from=":fork_0" to="ramp" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":fork_1" to="exit" fromLane="0" toLane="0" dir="s" state="M"/>

</net>
