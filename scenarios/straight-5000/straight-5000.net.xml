<?xml version="1.0" encoding="UTF-8"?>

<net version="1.20" junctionCornerDetail="5" limitTurnSpeed="5.50" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="http://sumo.dlr.de/xsd/net_file.xsd">

    <location netOffset="0.00,0.00" convBoundary="0.00,0.00,5000.00,0.00" origBoundary="0.00,0.00,5000.00,0.00" projParameter="!"/>

    <edge id=":b_0" function="internal">
        <lane id=":b_0_0" index="0" speed="16.67" length="0.10" shape="2000.00,-4.80 2000.00,-4.80"/>
        <lane id=":b_0_1" index="1" speed="16.67" length="0.10" shape="2000.00,-1.60 2000.00,-1.60"/>
    </edge>
    <edge id=":c_0" function="internal">
        <lane id=":c_0_0" index="0" speed="16.67" length="0.10" shape="3000.00,-4.80 3000.00,-4.80"/>
        <lane id=":c_0_1" index="1" speed="16.67" length="0.10" shape="3000.00,-1.60 3000.00,-1.60"/>
    </edge>

    <edge id="entry" from="a" to="b" priority="-1">
        <lane id="entry_0" index="0" speed="16.67" length="2000.00" shape="0.00,-4.80 2000.00,-4.80"/>
        <lane id="entry_1" index="1" speed="16.67" length="2000.00" shape="0.00,-1.60 2000.00,-1.60"/>
    </edge>
    <edge id="exit" from="c" to="d" priority="-1">
        <lane id="exit_0" index="0" speed="16.67" length="2000.00" shape="3000.00,-4.80 5000.00,-4.80"/>
        <lane id="exit_1" index="1" speed="16.67" length="2000.00" shape="3000.00,-1.60 5000.00,-1.60"/>
    </edge>
    <edge id="middle" from="b" to="c" priority="-1">
        <lane id="middle_0" index="0" speed="16.67" length="1000.00" shape="2000.00,-4.80 3000.00,-4.80"/>
        <lane id="middle_1" index="1" speed="16.67" length="1000.00" shape="2000.00,-1.60 3000.00,-1.60"/>
    </edge>

    <junction id="a" type="dead_end" x="0.00" y="0.00" incLanes="" intLanes="" shape="0.00,0.00 0.00,-6.40"/>
    <junction id="b" type="priority" x="2000.00" y="0.00" incLanes="entry_0 entry_1" intLanes=":b_0_0 :b_0_1" shape="2000.00,0.00 2000.00,-6.40 2000.00,0.00">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="c" type="priority" x="3000.00" y="0.00" incLanes="middle_0 middle_1" intLanes=":c_0_0 :c_0_1" shape="3000.00,0.00 3000.00,-6.40 3000.00,0.00">
        <request index="0" response="00" foes="00" cont="0"/>
        <request index="1" response="00" foes="00" cont="0"/>
    </junction>
    <junction id="d" type="dead_end" x="5000.00" y="0.00" incLanes="exit_0 exit_1" intLanes="" shape="5000.00,-6.40 5000.00,0.00"/>

    <connection from="entry" to="middle" fromLane="0" toLane="0" via=":b_0_0" dir="s" state="M"/>
    <connection from="entry" to="middle" fromLane="1" toLane="1" via=":b_0_1" dir="s" state="M"/>
    <connection from="middle" to="exit" fromLane="0" toLane="0" via=":c_0_0" dir="s" state="M"/>
    <connection from="middle" to="exit" fromLane="1" toLane="1" via=":c_0_1" dir="s" state="M"/>

    <connection from=":b_0" to="middle" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":b_0" to="middle" fromLane="1" toLane="1" dir="s" state="M"/>
    <connection from=":c_0" to="exit" fromLane="0" toLane="0" dir="s" state="M"/>
    <connection from=":c_0" to="exit" fromLane="1" toLane="1" dir="s" state="M"/>

</net>
