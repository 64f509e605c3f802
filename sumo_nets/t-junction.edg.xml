<edges>
    <edge id="entry" from="south" to="fork" numLanes="1" speed="16.67" />
    <edge id="left" from="fork" to="west" numLanes="1" speed="16.67" />
    <edge id="right" from="fork" to="east" numLanes="1" speed="16.67" />
</edges>
