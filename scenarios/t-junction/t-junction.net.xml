<?xml version="1.0" encoding="UTF-8"?>

<net version="1.20" junctionCornerDetail="5" limitTurnSpeed="5.50" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/net_file.xsd">

    <location netOffset="0.00,0.00" convBoundary="-100.00,-100.00,100.00,0.00" origBoundary="-100.00,-100.00,100.00,0.00" projParameter="!"/>

    <edge id=":fork_0" function="internal">
        <lane id=":fork_0_0" index="0" speed="6.51" length="9.03" shape="1.60,-7.20 1.95,-4.75 3.00,-3.00 4.75,-1.95 7.20,-1.60"/>
    </edge>
    <edge id=":fork_1" function="internal">
        <lane id=":fork_1_0" index="0" speed="7.33" length="11.73" shape="1.60,-7.20 1.25,-3.35 0.20,-0.60 -1.55,1.05 -4.00,1.60"/>
    </edge>

    <edge id="entry" from="south" to="fork" priority="-1">
        <lane id="entry_0" index="0" speed="16.67" length="92.80" shape="1.60,-100.00 1.60,-7.20"/>
    </edge>
    <edge id="left" from="fork" to="west" priority="-1">
        <lane id="left_0" index="0" speed="16.67" length="96.00" shape="-4.00,1.60 -100.00,1.60"/>
    </edge>
    <edge id="right" from="fork" to="east" priority="-1">
        <lane id="right_0" index="0" speed="16.67" length="92.80" shape="7.20,-1.60 100.00,-1.60"/>
    </edge>

    <junction id="east" type="dead_end" x="100.00" y="0.00" incLanes="right_0" intLanes="" shape="100.00,-3.20 100.00,0.00"/>
    <junction id="fork" type="priority" x="0.00" y="0.00" incLanes="entry_0" intLanes=":fork_0_0 :fork_1_0" shape="7.20,0.00 7.20,-3.20 4.98,-3.64 4.20,-4.20 3.64,-4.98 3.31,-5.98 3.20,-7.20 0.00,-7.20 -0.11,-5.00 -0.44,-3.20 -1.00,-1.80 -1.78,-0.80 -2.78,-0.20 -4.00,0.00 -4.00,3.20 -1.55,2.96 0.20,2.37 3.00,0.83 4.75,0.24">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="south" type="dead_end" x="0.00" y="-100.00" incLanes="" intLanes="" shape="0.00,-100.00 3.20,-100.00"/>
    <junction id="west" type="dead_end" x="-100.00" y="0.00" incLanes="left_0" intLanes="" shape="-100.00,3.20 -100.00,0.00"/>

    <connection from="entry" to="right" fromLane="0" toLane="0" via=":fork_0_0" dir="r" state="M"/>
    <connection from="entry" to="left" fromLane="0" toLane="0" via=":fork_1_0" dir="l" state="M"/>

    <connection from=":fork_0" to="right" fromLane="0" toLane="0" dir="r" state="M"/>
    <connection from=":fork_1" to="left" fromLane="0" toLane="0" dir="l" state="M"/>

</net>
